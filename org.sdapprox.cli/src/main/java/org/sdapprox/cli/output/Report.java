package org.sdapprox.cli.output;

import com.google.gson.JsonObject;

/** A command's result in both its forms. The diagnostics are added by the {@link Terminal}, which has seen them all. */
public record Report(Exit exit, String text, JsonObject json) {}
