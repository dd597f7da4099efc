package org.sdapprox.dsl.lsp;

import java.io.File;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates between URIs and files. Editors differ in what they escape, so nothing has to be. */
final class Addresses {
    /** The scheme with any host, that host alone, and the path. */
    private static final Pattern FILE = Pattern.compile("(?is)(file:(?://([^/]*))?)(/.*)");

    /** Whether a host's files have paths of their own. Elsewhere the server runs where the files are. */
    private static final boolean WINDOWS = File.separatorChar == '\\';

    private Addresses() {}

    /**
     * Returns the file at an address. A text in none, such as {@code untitled:1}, gets a name that none is likely to
     * have.
     */
    static Path path(String address) {
        Matcher parts = FILE.matcher(address);
        if (!parts.matches()) {
            return placeholder(address);
        }
        String path = URLDecoder.decode(
                parts.group(3).replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
        String host = Objects.requireNonNullElse(parts.group(2), "");
        if (WINDOWS) {
            path = host.isEmpty() || host.equalsIgnoreCase("localhost")
                    ? path.replaceFirst("^/(?=\\p{Alpha}:)", "")
                    : "//" + host + path;
        }
        try {
            return Path.of(path).normalize();
        } catch (InvalidPathException malformed) {
            return placeholder(address);
        }
    }

    private static Path placeholder(String address) {
        return Path.of(URLEncoder.encode(address, StandardCharsets.UTF_8).replace("*", "%2A"));
    }

    /**
     * Returns the address of a file, with the host of another address, so that the client finds it in the same place.
     */
    static String of(Path file, String like) {
        String plain = file.toUri().toString();
        Matcher other = FILE.matcher(like);
        return !WINDOWS && other.matches() && other.group(2) != null
                ? other.group(1) + plain.substring("file://".length())
                : plain;
    }
}
