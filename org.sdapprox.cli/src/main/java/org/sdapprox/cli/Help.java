package org.sdapprox.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Text;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import picocli.CommandLine;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.UsageMessageSpec;

/** The parts of {@code --help} and {@code --version} that come from elsewhere than annotations. */
final class Help {
    private Help() {}

    /** Lists the schemes under every command that takes one, and the exit codes under the program. */
    static void addSections(CommandLine program) {
        replaceExitSection(program, help -> "\nExit codes:\n" + help.createTextTable(exitCodes()));
        for (CommandLine command : program.getSubcommands().values()) {
            if (command.getCommandSpec().optionsMap().containsKey("--scheme")) {
                replaceExitSection(command, Help::schemes);
            }
        }
    }

    /** Picocli's place for exit codes, which is empty by default, lies between the options and the examples. */
    private static void replaceExitSection(CommandLine command, CommandLine.IHelpSectionRenderer section) {
        command.getHelpSectionMap().put(UsageMessageSpec.SECTION_KEY_EXIT_CODE_LIST, section);
    }

    private static Map<Integer, String> exitCodes() {
        Map<Integer, String> codes = new LinkedHashMap<>();
        for (Exit exit : Exit.values()) {
            codes.put(exit.code(), exit.meaning());
        }
        return codes;
    }

    private static String schemes(CommandLine.Help help) {
        StringBuilder text = new StringBuilder("\nSchemes, with their defaults:\n");
        Catalogue.entries().forEach(entry -> text.append("  " + entry.usage() + "\n" + Text.line("", entry.summary())));
        return text.toString();
    }

    /** Reads the version that the build wrote. */
    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() throws IOException {
            try (InputStream input = Objects.requireNonNull(Help.class.getResourceAsStream("version.txt"))) {
                return new String[] {new String(input.readAllBytes(), StandardCharsets.UTF_8).strip()};
            }
        }
    }
}
