package org.w3id.belfry.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Draws {@code docs/performance.svg} from the table of workloads and ratios in {@code docs/performance.md}. */
public final class Chart {
    private static final String HEADINGS = "| Work | Workload | Belfry | Baseline | Ratio |";
    private static final int LABELS_END = 380;
    private static final int BASELINE = 630;
    private static final int DECADE = 120;
    private static final int LINE = 20;

    private Chart() {}

    public static void main(String[] arguments) throws IOException {
        List<List<String>> rows = Files.readAllLines(Path.of("docs/performance.md")).stream()
                .dropWhile(line -> !line.equals(HEADINGS))
                .skip(2)
                .takeWhile(line -> !line.isEmpty())
                .map(line -> List.of(line.substring(2).split(" \\| ?")))
                .toList();
        int height = LINE * (rows.size() + 2);
        StringBuilder svg = new StringBuilder("""
                <svg xmlns="http://www.w3.org/2000/svg" width="780" height="%d" font-family="sans-serif" font-size="12">
                <rect width="100%%" height="100%%" fill="white"/>
                """.formatted(height));
        for (String ratio : List.of("0.01", "0.1", "1", "10")) {
            svg.append("""
                    <text x="%d" y="18" text-anchor="middle">%s × baseline</text>
                    <path d="M%1$d 24V%d" stroke="#999" stroke-dasharray="4"/>
                    """.formatted(position(ratio), ratio, height - 8));
        }
        for (int i = 0; i < rows.size(); i++) {
            svg.append(bar(rows.get(i), LINE * (i + 2)));
        }
        Files.writeString(Path.of("docs/performance.svg"), svg + "</svg>\n");
    }

    private static long position(String ratio) {
        return BASELINE + Math.round(DECADE * Math.log10(Double.parseDouble(ratio)));
    }

    private static String bar(List<String> cells, int y) {
        long end = position(cells.get(4));
        return String.format(
                Locale.ROOT,
                "<text x=\"%d\" y=\"%d\" text-anchor=\"end\">%s, %s</text>"
                        + "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"14\" fill=\"#2b6cb0\"/>%n",
                LABELS_END,
                y,
                cells.get(0),
                cells.get(1),
                Math.min(end, BASELINE),
                y - 11,
                Math.abs(end - BASELINE));
    }
}
