package org.ruinsheet.installer;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ruinsheet.addin.actions.Installation;
import org.ruinsheet.engine.RuinException;
import org.ruinsheet.installer.archive.CalcExtension;

/** Adds the extension to LibreOffice, through its own extension manager. */
final class CalcSetup implements Setup {
    private static final String JAVA_OPTIONS = "Tools > Options > LibreOffice > Advanced";
    private static final Pattern CHOSEN_JAVA = Pattern.compile("(?s)<javaInfo[^>]*>.*?<version>(?:1\\.)?(\\d{1,4})");

    private final Computer computer;
    private final Installation installation;
    private final Optional<Path> given;
    private final Optional<Path> profile;
    private final Optional<LibreOffice> office;

    CalcSetup(Computer computer, Installation installation, Optional<Path> given, Optional<Path> profile) {
        this.computer = computer;
        this.installation = installation;
        this.given = given;
        this.profile = profile.map(folder -> folder.toAbsolutePath().normalize());
        office = given.isPresent() ? LibreOffice.at(given.get()) : LibreOffice.on(computer);
    }

    @Override
    public String name() {
        return "LibreOffice";
    }

    @Override
    public Optional<String> absence() {
        return office.isPresent()
                ? Optional.empty()
                : Optional.of("LibreOffice was not found"
                        + given.map(path -> " at " + path).orElse("")
                        + ". Get it from libreoffice.org, or name its folder with --libreoffice.");
    }

    @Override
    public Plan install() throws IOException {
        if (!office.orElseThrow().hasCalc()) {
            throw new RuinException(
                    "This LibreOffice has no Calc. Install it: on Debian or Ubuntu, the package libreoffice-calc.");
        }
        if (!office.orElseThrow().hasJavaSupport()) {
            throw new RuinException("This LibreOffice has no Java support. Install it: on Debian or Ubuntu, the package"
                    + " libreoffice-java-common.");
        }
        checkJavaSettings();
        Path extension = installation.calcExtension();
        String listing = listing();
        Plan plan = new Plan();
        if (!listing.contains(description(extension)) || listing.contains("is registered: no")) {
            // unopkg restores the earlier version itself if it fails.
            plan.add("add " + extension + whom(), () -> unopkg("add", "--force", extension.toString()), () -> {});
            plan.note("If LibreOffice is open, close it and start it again.");
        }
        return plan;
    }

    @Override
    public Plan uninstall() throws IOException {
        Plan plan = new Plan();
        if (office.isPresent() && listing().contains("Identifier: " + CalcExtension.IDENTIFIER)) {
            plan.add("remove the extension" + whom(), () -> unopkg("remove", CalcExtension.IDENTIFIER), () -> {});
        }
        return plan;
    }

    /** LibreOffice picks a Java when it first needs one, and until then has no such file. */
    private void checkJavaSettings() throws IOException {
        List<Path> files = profile.map(Stream::of)
                .orElseGet(() -> LibreOffice.usualProfiles(computer))
                .flatMap(folder -> Computer.children(folder.resolve("user/config"), "javasettings_.*\\.xml"))
                .limit(1)
                .toList();
        for (Path file : files) {
            String settings = Files.readString(file, StandardCharsets.ISO_8859_1);
            if (settings.contains(">false</enabled>")) {
                throw new RuinException(
                        "Java is switched off in LibreOffice. Switch it on under " + JAVA_OPTIONS + ".");
            }
            Matcher java = CHOSEN_JAVA.matcher(settings);
            if (java.find() && Integer.parseInt(java.group(1)) < JavaRuntime.OLDEST) {
                throw new RuinException("LibreOffice uses Java " + java.group(1) + ". Choose Java " + JavaRuntime.OLDEST
                        + " or later under " + JAVA_OPTIONS + ", such as " + computer.java() + ".");
            }
        }
    }

    private String whom() {
        return profile.map(folder -> ", for the profile " + folder).orElse(isRoot() ? ", for all users" : "");
    }

    /** Asking would create the profile, which a dry run must not do. */
    private String listing() throws IOException {
        return profile.isPresent() && !Files.exists(profile.get()) ? "" : unopkg("list");
    }

    private String unopkg(String verb, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(office.orElseThrow().unopkg().toString(), verb));
        if (isRoot()) {
            command.add("--shared");
        }
        profile.map(folder -> folder.toUri().toString().replaceFirst("/$", "")).ifPresent(url -> {
            command.add("-env:UserInstallation=" + url);
            if (isRoot()) {
                command.add("-env:UNO_SHARED_PACKAGES=" + url + "/shared");
            }
        });
        command.addAll(List.of(arguments));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        process.getOutputStream().close();
        // On Windows it writes UTF-16 to a pipe; all that is read here is ASCII.
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8).replace("\0", "");
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(
                    "LibreOffice's extension manager failed: " + output.strip().replaceAll("\\s+", " "));
        }
        return output;
    }

    /** unopkg lets root install only for all users. */
    private static boolean isRoot() {
        return "root".equals(System.getProperty("user.name"));
    }

    /** It names the build, and so tells two builds of one version apart. */
    private static String description(Path extension) throws IOException {
        try (ZipFile zip = new ZipFile(extension.toFile())) {
            ZipEntry entry = zip.getEntry(CalcExtension.DESCRIPTION);
            if (entry == null) {
                throw new RuinException(extension + " is damaged. Unpack the archive again.");
            }
            return new String(zip.getInputStream(entry).readAllBytes(), StandardCharsets.UTF_8).strip();
        }
    }
}
