package org.w3id.belfry.internal.server.pages;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.apache.jena.atlas.json.JSON;
import org.apache.jena.atlas.json.JsonObject;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ExtensionContext.StoreScope;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/**
 * Headless Chromium, in which no name resolves. After each test it asserts that the pages asked for nothing outside
 * their server, broke no security policy and threw no error.
 */
final class Browser implements BeforeEachCallback, AfterEachCallback {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String BLANK = "about:blank";
    private static final Duration PATIENCE = Duration.ofSeconds(60);
    private static final Duration PAUSE = Duration.ofMillis(40);

    /** Selenium warns of each Chromium that is newer than itself. The field keeps the logger and so its level. */
    private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

    /** Finds the element in one round trip, where the driver would take one for the text of each candidate. */
    private static final String CLICK_TARGET = """
            const [selector, words] = arguments;
            const text = (e) => (e.checkVisibility() ? e.innerText.replace(/\\s+/g, " ") : "");
            const target = [...document.querySelectorAll(selector)].find((e) => text(e).includes(words));
            target?.scrollIntoView({ block: "center" });
            return target;""";

    /** Chromium takes seconds to start, so all test classes share one, which JUnit closes after the last. */
    private record Shared(ChromeDriver driver) implements AutoCloseable {
        @Override
        public void close() {
            driver.quit();
        }
    }

    private ChromeDriver driver;

    @Override
    public void beforeEach(ExtensionContext context) {
        if (driver == null) {
            Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
            Optional<File> server = onPath("chromedriver");
            if (browser.isEmpty() || server.isEmpty()) {
                String message =
                        "Skipped " + context.getDisplayName() + ": it needs chromium and chromedriver on the PATH.";
                System.err.println(message);
                assumeTrue(false, message);
            }
            driver = context.getStore(StoreScope.LAUNCHER_SESSION, Namespace.GLOBAL)
                    .getOrComputeIfAbsent(
                            Shared.class,
                            key -> new Shared(start(browser.orElseThrow(), server.orElseThrow())),
                            Shared.class)
                    .driver();
        }
        resize(1400, 1100);
    }

    private static Optional<File> onPath(String... names) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .flatMap(folder -> Stream.of(names).map(name -> Path.of(folder, name)))
                .filter(Files::isExecutable)
                .map(Path::toFile)
                .findFirst();
    }

    private static ChromeDriver start(File browser, File server) {
        SELENIUM.setLevel(Level.SEVERE);
        ChromeOptions options = new ChromeOptions()
                .setBinary(browser)
                .addArguments(
                        "--headless",
                        "--lang=en",
                        "--disable-gpu",
                        "--disable-quic",
                        "--disable-dev-shm-usage",
                        "--no-first-run",
                        "--no-proxy-server",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE " + LOOPBACK);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
        return new ChromeDriver(
                new ChromeDriverService.Builder().usingDriverExecutable(server).build(), options);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (driver != null) {
            leave();
            List<URI> requests = requests();
            // A refusal by the server is logged as a failed load, and the pages expect some. A 404 is none.
            List<String> complaints = log("browser").stream()
                    .filter(entry -> entry.getLevel().intValue() >= Level.WARNING.intValue())
                    .map(LogEntry::getMessage)
                    .filter(message -> !message.matches("(?s).*the server responded with a status of 4(?!04).*"))
                    .toList();
            assertThat(requests).isNotEmpty().allMatch(uri -> LOOPBACK.equals(uri.getHost()));
            assertThat(complaints).isEmpty();
        }
    }

    private List<LogEntry> log(String name) {
        return driver.manage().logs().get(name).getAll();
    }

    private List<URI> requests() {
        List<URI> requests = new ArrayList<>();
        for (LogEntry entry : log("performance")) {
            JsonObject message = JSON.parse(entry.getMessage()).getObj("message");
            if (message.getString("method").equals("Network.requestWillBeSent")) {
                String url = message.getObj("params").getObj("request").getString("url");
                if (url.startsWith("http")) {
                    requests.add(URI.create(url.split("[?#]", 2)[0]));
                }
            }
        }
        return requests;
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    /** Ends the page and its requests. */
    void leave() {
        if (!BLANK.equals(driver.getCurrentUrl())) {
            driver.get(BLANK);
        }
    }

    /** Loads the page anew, even if only the fragment differs. */
    void open(String url) {
        leave();
        driver.get(url);
    }

    /** Loads the page with a script that runs before its own. */
    void openAfter(String script, String url) {
        Map<String, Object> added =
                driver.executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", script));
        open(url);
        driver.executeCdpCommand("Page.removeScriptToEvaluateOnNewDocument", added);
    }

    void back() {
        driver.navigate().back();
    }

    Object run(String script, Object... arguments) {
        return driver.executeScript(script, arguments);
    }

    /** Types into whatever has the focus. */
    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** The visible text of each element that matches, on one line. */
    List<String> texts(String selector) {
        List<?> texts = (List<?>) run(
                "return [...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.innerText)",
                selector);
        return texts.stream()
                .map(text -> text.toString().replaceAll("\\s+", " ").strip())
                .toList();
    }

    /** Waits until the elements that match have just these texts, in any order. */
    void awaitTexts(String selector, String... expected) {
        await(() -> assertThat(texts(selector)).as(selector).containsExactlyInAnyOrder(expected));
    }

    /** Waits until the elements that match have these words among them. */
    void awaitWords(String selector, String... words) {
        await(() -> assertThat(String.join(" ", texts(selector))).as(selector).contains(words));
    }

    /** Waits until no view is at work. */
    void awaitRest() {
        await(() ->
                assertThat(driver.findElements(By.cssSelector("[aria-busy]"))).isEmpty());
    }

    /** Clicks the first element that matches and has the words, once there is one and the page is at rest. */
    void click(String selector, String words) {
        await(() -> {
            awaitRest();
            if (!(run(CLICK_TARGET, selector, words) instanceof WebElement target)) {
                throw new AssertionError("No " + selector + " has \"" + words + "\".");
            }
            target.click();
        });
    }

    WebElement find(String selector) {
        await(() -> driver.findElement(By.cssSelector(selector)));
        return driver.findElement(By.cssSelector(selector));
    }

    /** Repeats the step until it passes. */
    void await(Runnable step) {
        Instant end = Instant.now().plus(PATIENCE);
        while (true) {
            try {
                step.run();
                return;
            } catch (AssertionError | WebDriverException notYet) {
                if (Instant.now().isAfter(end)) {
                    throw new AssertionError(notYet.getMessage() + "\nThe page shows: " + texts("body"), notYet);
                }
                LockSupport.parkNanos(PAUSE.toNanos());
            }
        }
    }
}
