package org.ruinsheet.installer;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ruinsheet.addin.actions.Installation;
import picocli.CommandLine;

/** A Windows machine in a folder, with Excel, a Java, a Jinx and the unpacked archive, all 64-bit. */
final class FakeComputer {
    static final int X86 = 0x014C;
    static final int X64 = 0x8664;
    static final String OPTIONS = "Software\\Microsoft\\Office\\16.0\\Excel\\Options";

    final FakeRegistry registry = new FakeRegistry();
    final Map<String, String> environment = new HashMap<>();
    final Set<String> running = new HashSet<>();
    final Path root;
    final Path excel;
    final Path java;
    final Path xll;
    final Path ini;
    Path home;
    String output = "";

    FakeComputer(Path root) throws IOException {
        this.root = root;
        environment.put("ProgramFiles", root.resolve("Program Files").toString());
        excel = binary("Program Files/Office16/EXCEL.EXE", X64);
        registry.put(
                Registry.Hive.LOCAL_MACHINE,
                "SOFTWARE\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe",
                "",
                excel.toString());
        java = java("Program Files/Java/jdk-17", "17.0.9", X64);
        xll = binary("My tools/jinx-2.5.0/jinx64.xll", X64);
        ini = xll.resolveSibling("jinx.ini");
        home = unpack("My tools/ruinsheet");
    }

    Path unpack(String folder) throws IOException {
        return Files.writeString(Files.createDirectories(root.resolve(folder)).resolve("ruinsheet.oxt"), "")
                .getParent();
    }

    /** As much of a Portable Executable as says its processor. */
    Path binary(String name, int machine) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);
        bytes.put(0, "MZ".getBytes())
                .putInt(0x3C, 128)
                .put(128, "PE".getBytes())
                .putShort(132, (short) machine);
        Files.createDirectories(root.resolve(name).getParent());
        return Files.write(root.resolve(name), bytes.array());
    }

    Path java(String folder, String version, int machine) throws IOException {
        binary(folder + "/bin/server/jvm.dll", machine);
        return Files.writeString(root.resolve(folder).resolve("release"), "JAVA_VERSION=\"" + version + "\"\n")
                .getParent();
    }

    Map<String, String> options() {
        return registry.values(Registry.Hive.CURRENT_USER, OPTIONS);
    }

    int install(Object... arguments) {
        return run(new InstallCommand(computer(), () -> new Installation(home)), arguments);
    }

    int uninstall(Object... arguments) {
        return run(new UninstallCommand(computer()), arguments);
    }

    /** Every file's bytes and every registry value. */
    Map<String, String> state() throws IOException {
        Map<String, String> state = new TreeMap<>(Map.of("registry", registry.keys.toString()));
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                state.put(file.toString(), Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return state;
    }

    private Computer computer() {
        return new Computer(
                Optional.of(registry), environment::get, root.resolve("user"), java, running::contains, path -> path);
    }

    private int run(Object command, Object... arguments) {
        List<String> words = Arrays.stream(arguments).map(String::valueOf).collect(Collectors.toList());
        if (!words.contains("--calc")) {
            words.add("--excel");
        }
        StringWriter text = new StringWriter();
        PrintWriter writer = new PrintWriter(text, true);
        int status = new CommandLine(command).setOut(writer).setErr(writer).execute(words.toArray(String[]::new));
        output = text.toString();
        return status;
    }
}
