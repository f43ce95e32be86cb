package org.w3id.belfry.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs a copy of the launcher, with scripts in the place of Maven and Java. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(120)
class LauncherTest {
    private static final String MAVEN = """
            echo built >> builds
            echo noise
            printf half > target/belfry.jar
            sleep 0.3
            [ ! -e broken ] && echo whole > target/belfry.jar
            """;

    private static final String JAVA =
            "for word; do case $word in *.jar) cat \"$word\";; *) echo \"$word\";; esac; done";

    @TempDir
    Path folder;

    private Path project;

    @BeforeEach
    void install() throws IOException {
        project = folder.resolve("my project");
        Files.createDirectories(project.resolve("src/main"));
        Files.createFile(project.resolve("pom.xml"));
        script(project.resolve("belfry"), Files.readString(Path.of("belfry")));
        // The shell would put this name in the place of the option -Da=*, if it expanded JAVA_OPTS.
        Files.createFile(folder.resolve("-Da=file"));
        Path bin = Files.createDirectory(folder.resolve("bin"));
        script(bin.resolve("mvn"), "#!/bin/sh\n" + MAVEN);
        script(bin.resolve("java"), "#!/bin/sh\n" + JAVA);
        Files.createSymbolicLink(bin.resolve("belfry"), Path.of("../my project/belfry"));
    }

    private static void script(Path file, String text) throws IOException {
        Files.setPosixFilePermissions(Files.writeString(file, text), PosixFilePermissions.fromString("rwx------"));
    }

    private Process launch() throws IOException {
        ProcessBuilder builder =
                new ProcessBuilder(folder.resolve("bin/belfry").toString(), "ASK { * }").directory(folder.toFile());
        builder.environment().put("PATH", folder.resolve("bin") + ":" + System.getenv("PATH"));
        builder.environment().put("JAVA_HOME", folder.toString());
        builder.environment().put("JAVA_OPTS", "-Xmx1g -Da=*");
        return builder.start();
    }

    private static void succeeds(Process launcher) throws IOException, InterruptedException {
        assertThat(new String(launcher.getInputStream().readAllBytes(), UTF_8).lines())
                .containsSequence("-Xmx1g", "-Da=*")
                .doesNotContain("noise")
                .endsWith("-jar", "whole", "ASK { * }");
        assertThat(launcher.waitFor()).isZero();
    }

    private List<String> builds() throws IOException {
        return Files.readAllLines(project.resolve("builds"));
    }

    @Test
    void buildsOnceForTwoAtATimeAndAgainWhenStale() throws IOException, InterruptedException {
        for (Process launcher : List.of(launch(), launch())) {
            succeeds(launcher);
        }
        succeeds(launch());
        assertThat(builds()).hasSize(1);
        Files.setLastModifiedTime(project.resolve("target/belfry.jar"), FileTime.from(Instant.EPOCH));
        succeeds(launch());
        assertThat(builds()).hasSize(2);
    }

    @Test
    void aFailedBuildLeavesNoJar() throws IOException, InterruptedException {
        Files.createFile(project.resolve("broken"));
        assertThat(launch().waitFor()).isEqualTo(1);
        assertThat(project.resolve("target")).isDirectoryNotContaining("glob:**/belfry.{jar,lock}");
    }

    @Test
    void takesOverFromABuildThatDied() throws IOException, InterruptedException {
        Process gone = new ProcessBuilder("true").start();
        gone.waitFor();
        Path target = Files.createDirectory(project.resolve("target"));
        Files.writeString(target.resolve("belfry.jar"), "half");
        Files.createSymbolicLink(target.resolve("belfry.lock"), Path.of(Long.toString(gone.pid())));
        succeeds(launch());
    }
}
