package org.sdapprox.cli.html;

import com.google.common.html.HtmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.sdapprox.cli.output.Text;

/** The pieces of a page. A parameter called text is escaped here; one called markup is not. */
final class Html {
    private Html() {}

    static String escape(String text) {
        return HtmlEscapers.htmlEscaper().escape(Text.printable(text));
    }

    /** Returns an element; the tag may go on with attributes. */
    static String element(String tag, String markup) {
        return "<" + tag + ">" + markup + "</" + tag.split(" ", 2)[0] + ">\n";
    }

    static String text(String tag, String text) {
        return element(tag, escape(text));
    }

    static String each(String tag, Collection<String> texts) {
        return texts.stream().map(text -> text(tag, text)).collect(Collectors.joining());
    }

    /** Returns labelled lines of text as a list with the given tag. */
    static String facts(String tag, List<Map.Entry<String, String>> facts) {
        return element(
                tag,
                facts.stream()
                        .map(fact -> text("dt", fact.getKey()) + text("dd", fact.getValue()))
                        .collect(Collectors.joining()));
    }

    /** Returns a table that scrolls sideways in a narrow window. */
    static String table(String kind, List<String> headings, String markup) {
        return element(
                "div class='scroll'",
                element("table class='" + kind + "'", element("thead", element("tr", each("th", headings))) + markup));
    }

    /** Returns a whole document that needs no other file and may load none. */
    static String page(String title, String markup) {
        return "<!DOCTYPE html>\n<html lang='en'>\n<head>\n<meta charset='utf-8'>\n"
                + "<meta name='viewport' content='width=device-width, initial-scale=1'>\n"
                + "<meta http-equiv='Content-Security-Policy' content=\"default-src 'none';"
                + " style-src 'unsafe-inline'\">\n"
                + text("title", title) + element("style", style()) + "</head>\n"
                + element("body", element("main", markup)) + "</html>\n";
    }

    private static String style() {
        try (InputStream input = Objects.requireNonNull(Html.class.getResourceAsStream("page.css"))) {
            return new String(input.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
