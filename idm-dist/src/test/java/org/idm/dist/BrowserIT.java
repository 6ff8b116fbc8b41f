package org.idm.dist;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.File;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Opens a report in headless Chromium, from a server on the loopback address that counts requests. */
class BrowserIT {
    private static final String HOSTILE = "<script>alert(1)</script>";

    @TempDir
    Path folder;

    @Test
    void thePageIsSelfContainedTrueAndInert() throws Exception {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(File.pathSeparator, -1))
                .flatMap(entry -> Stream.of("chromium", "chromium-browser").map(name -> Path.of(entry, name)))
                .filter(Files::isExecutable)
                .findFirst();
        if (chromium.isEmpty()) {
            System.err.println("The browser test is skipped: there is no chromium on PATH.");
        }
        assumeTrue(chromium.isPresent(), "there is no chromium on PATH");
        Files.writeString(
                folder.resolve("trial.csv"),
                Files.readString(Shell.ROOT.resolve("examples/colon.csv")).replace("Obs", HOSTILE));
        JsonNode json = new ObjectMapper()
                .readTree(Shell.run(
                        folder,
                        Map.of(),
                        Shell.unpack(folder).resolve("bin/idm").toString(),
                        "analyze",
                        "trial.csv",
                        "--by",
                        "arm",
                        "--bootstrap",
                        "50",
                        "--format",
                        "json",
                        "--report",
                        "report.html"));
        String output = open(chromium.get(), Files.readAllBytes(folder.resolve("report.html")));
        assertFalse(output.contains("Content Security Policy"), "the page tried a request or a script");
        Document page = Jsoup.parse(output.substring(output.indexOf("<!DOCTYPE html>")));
        assertEquals(List.of(), page.select("script, [src], [href]:not([href^=#]):not([href^=data:])"));
        assertTrue(page.select("svg text").eachText().contains(HOSTILE)
                && page.select("h3").eachText().contains(HOSTILE));
        assertEquals(50, compare(page, json));
    }

    /** Returns how many cells of the answer were found equal to the JSON's rows. */
    private static int compare(Document page, JsonNode json) {
        int compared = 0;
        String group = "";
        for (Element line : page.select("#dependence tbody tr")) {
            group = line.childrenSize() == 1 ? line.text() : group;
            for (int i = 1; i < line.childrenSize(); i++, compared++) {
                String heading = line.closest("table").select("thead th").get(i).text();
                List<String> key = List.of(
                        group,
                        line.child(0).text(),
                        i == 1 ? "pearson" : "kendall",
                        heading.contains(" to ") ? heading.replaceAll(".* to ", "") : "null");
                JsonNode row = json.get("results")
                        .valueStream()
                        .filter(saved -> Stream.of("group", "model", "quantity", "t")
                                .map(name -> saved.get(name).asText())
                                .toList()
                                .equals(key))
                        .findFirst()
                        .orElseThrow();
                assertArrayEquals(
                        Stream.of("estimate", "lower", "upper")
                                .mapToDouble(name -> row.get(name).asDouble())
                                .toArray(),
                        Pattern.compile("-?\\d\\.\\d+")
                                .matcher(line.child(i).text())
                                .results()
                                .mapToDouble(number -> Double.parseDouble(number.group()))
                                .toArray(),
                        5e-4);
            }
        }
        return compared;
    }

    private String open(Path chromium, byte[] page) throws Exception {
        List<String> requests = new CopyOnWriteArrayList<>();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.add(exchange.getRequestURI().getPath());
            exchange.getResponseHeaders().add("Content-Type", "text/html");
            exchange.sendResponseHeaders(200, page.length);
            try (OutputStream body = exchange.getResponseBody()) {
                body.write(page);
            }
        });
        server.start();
        try {
            List<String> command = new ArrayList<>(List.of(
                    "sh",
                    "-c",
                    "\"$0\" \"$@\" > dom.html 2> console.log && cat console.log dom.html",
                    chromium.toString(),
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                    "--enable-logging=stderr",
                    "--user-data-dir=profile",
                    "--dump-dom"));
            if (System.getProperty("user.name").equals("root")) {
                command.add("--no-sandbox");
            }
            command.add("http://127.0.0.1:" + server.getAddress().getPort() + "/report.html");
            String output = Shell.run(folder, Map.of(), command.toArray(new String[0]));
            assertEquals(List.of("/report.html"), requests);
            return output;
        } finally {
            server.stop(0);
        }
    }
}
