package org.w3id.belfry.docs;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A Markdown page: its fenced blocks and its comments {@code data:} and {@code from:} in order, and the rest. */
record Page(Path file, List<Block> blocks, String prose) {
    private static final Pattern BLOCK = Pattern.compile("(?ms)^<!-- (data|from):(.*?)-->|^```(\\w*)\\n(.*?)^```");
    private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)$");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)#?([^)]*)\\)");

    /** A block of the given kind that starts at a line of the page. */
    record Block(String kind, String text, long line) {}

    /** A link within the project. Its anchor may be empty. */
    record Link(Path file, String anchor) {}

    static Page read(Path file) throws IOException {
        String text = Files.readString(file);
        List<Block> blocks = new ArrayList<>();
        for (Matcher match = BLOCK.matcher(text); match.find(); ) {
            int group = match.group(1) != null ? 1 : 3;
            long line = text.substring(0, match.start()).lines().count() + 1;
            blocks.add(new Block(match.group(group), match.group(group + 1).strip(), line));
        }
        return new Page(file, blocks, BLOCK.matcher(text).replaceAll(""));
    }

    List<Link> links() {
        return LINK.matcher(prose)
                .results()
                .map(link ->
                        new Link(link.group(1).isEmpty() ? file : file.resolveSibling(link.group(1)), link.group(2)))
                .toList();
    }

    /** The anchors that GitHub gives the headings. */
    List<String> anchors() {
        return HEADING.matcher(prose)
                .results()
                .map(heading -> heading.group(1)
                        .toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }
}
