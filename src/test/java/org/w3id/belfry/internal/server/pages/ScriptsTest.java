package org.w3id.belfry.internal.server.pages;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.javascript.jscomp.AbstractCommandLineRunner;
import com.google.javascript.jscomp.BlackHoleErrorManager;
import com.google.javascript.jscomp.CheckLevel;
import com.google.javascript.jscomp.Compiler;
import com.google.javascript.jscomp.CompilerOptions;
import com.google.javascript.jscomp.DiagnosticGroups;
import com.google.javascript.jscomp.JSError;
import com.google.javascript.jscomp.Result;
import com.google.javascript.jscomp.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Static checks of the explorer's scripts, which need neither a browser nor Node.js. */
class ScriptsTest {
    private static final Path FOLDER = Path.of("src/main/resources/belfry/explore");

    private static List<Path> scripts() throws IOException {
        try (Stream<Path> files = Files.list(FOLDER)) {
            return files.filter(file -> file.toString().endsWith(".js")).toList();
        }
    }

    /** Syntax errors, undefined names, imports that are not exported, unused locals and dead code. */
    private static List<String> faults(List<SourceFile> sources) throws IOException {
        CompilerOptions options = new CompilerOptions();
        options.setLanguage(CompilerOptions.LanguageMode.ECMASCRIPT_NEXT);
        options.setChecksOnly(true);
        options.setCheckSuspiciousCode(true);
        Stream.of(
                        DiagnosticGroups.CHECK_VARIABLES,
                        DiagnosticGroups.UNDEFINED_VARIABLES,
                        DiagnosticGroups.UNUSED_LOCAL_VARIABLE,
                        DiagnosticGroups.CHECK_USELESS_CODE,
                        DiagnosticGroups.CONST)
                .forEach(group -> options.setWarningLevel(group, CheckLevel.WARNING));
        List<SourceFile> known = new ArrayList<>(AbstractCommandLineRunner.getBuiltinExterns(options.getEnvironment()));
        known.add(SourceFile.fromCode("globals.js", "var addEventListener, removeEventListener, history;"));
        Result result = new Compiler(new BlackHoleErrorManager()).compile(known, sources, options);
        return Stream.concat(result.errors.stream(), result.warnings.stream())
                .map(JSError::toString)
                .toList();
    }

    @Test
    void theCompilerFindsNoFault() throws IOException {
        List<SourceFile> sources = new ArrayList<>();
        sources.add(SourceFile.fromCode("cytoscape.js", "export default function () {}"));
        for (Path script : scripts()) {
            sources.add(SourceFile.fromCode(script.getFileName().toString(), Files.readString(script)));
        }
        assertThat(faults(sources)).isEmpty();
    }

    @Test
    void scriptsAreShortAndNeverTurnTextIntoMarkup() throws IOException {
        assertThat(scripts()).isNotEmpty().allSatisfy(script -> {
            String text = Files.readString(script);
            assertThat(text)
                    .as(script.toString())
                    .startsWith("// ")
                    .doesNotContainPattern("HTML\\b(?<! HTML)|DOMParser");
            assertThat(text.lines()).hasSizeLessThan(400).allMatch(line -> line.length() <= 120);
        });
    }
}
