/**
 * What all parts of the plugin share: its identity, colours, and the way from workspace files to model files.
 */
@NullMarked
package org.sdapprox.dsl.ui;

import org.jspecify.annotations.NullMarked;
