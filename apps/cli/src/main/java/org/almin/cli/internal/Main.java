package org.almin.cli.internal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The command line. */
@Command(
        name = "almin",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        versionProvider = Main.Version.class,
        usageHelpAutoWidth = true,
        description = "Constrained minimization with swappable backends.",
        footer = {"", "Example:", "  almin mass examples/ttbar.toml examples/ttbar.csv"})
public final class Main {
    static final int NOT_CONVERGED = 1;
    static final int BAD_INPUT = 2;
    static final int INTERRUPTED = 130;

    private Main() {}

    public static void main(String[] arguments) {
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        Plugins.discoverMeanwhile();
        Terminal terminal = new Terminal(
                new FileOutputStream(FileDescriptor.out), System.err, System.getProperty("almin.terminal", ""));
        Runtime.getRuntime().addShutdownHook(new Thread(terminal::interrupt));
        Thread.setDefaultUncaughtExceptionHandler((thread, e) -> die(terminal, e));
        System.exit(run(terminal, arguments));
    }

    /** Is reached by errors, which pass through the commands. */
    private static void die(Terminal terminal, Throwable error) {
        Optional<String> message = Failures.message(error);
        message.ifPresentOrElse(terminal::warn, () -> error.printStackTrace(terminal.err()));
        System.exit(message.isPresent() ? BAD_INPUT : 1);
    }

    /** Runs a command, and returns its exit status. */
    static int run(Terminal terminal, String... arguments) {
        Map<String, Supplier<Object>> commands = new LinkedHashMap<>();
        commands.put("mass", () -> new EventsCommand.Mass(terminal));
        commands.put("kinfit", () -> new EventsCommand.Kinfit(terminal));
        commands.put("compare", () -> new CompareCommand(terminal));
        commands.put("minimize", () -> new ProblemsCommand.Minimize(terminal));
        commands.put("fit", () -> new ProblemsCommand.FitData(terminal));
        commands.put("generate", () -> new GenerateCommand(terminal));
        commands.put("export", () -> new ExportCommand(terminal));
        commands.put("inspect", () -> new InspectCommand(terminal));
        commands.put("backends", () -> new BackendsCommand(terminal));
        commands.put("completion", Completion::new);
        CommandLine line = new CommandLine(new Main());
        // Describing a command takes time, so only the one that is named is described.
        boolean named =
                arguments.length > 0 && commands.containsKey(arguments[0]) && !arguments[0].equals("completion");
        commands.forEach((name, command) -> {
            if (!named || name.equals(arguments[0])) {
                line.addSubcommand(name, command.get());
            }
        });
        return line.setExpandAtFiles(false)
                .setOut(new PrintWriter(terminal.out(), true, StandardCharsets.UTF_8))
                .setErr(new PrintWriter(terminal.err(), true, StandardCharsets.UTF_8))
                .setParameterExceptionHandler((e, unused) -> misuse(terminal, e))
                .setExecutionExceptionHandler((e, command, parsed) -> failure(terminal, e))
                .execute(arguments);
    }

    private static int misuse(Terminal terminal, CommandLine.ParameterException e) {
        terminal.warn(String.valueOf(e.getMessage()));
        CommandLine command = e.getCommandLine();
        CommandLine.UnmatchedArgumentException.printSuggestions(e, command.getErr());
        terminal.say(
                command.getSubcommands().isEmpty()
                        ? "See '" + command.getCommandSpec().qualifiedName() + " --help'."
                        : command.getUsageMessage());
        return BAD_INPUT;
    }

    private static int failure(Terminal terminal, Exception e) throws Exception {
        if (Failures.isClosedPipe(e)) {
            return 0;
        }
        terminal.warn(Failures.message(e).orElseThrow(() -> e));
        return BAD_INPUT;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {
                "almin "
                        + Objects.requireNonNullElse(
                                Main.class.getPackage().getImplementationVersion(), "(not packaged)")
            };
        }
    }

    @Command(
            description = "Prints a completion script for bash and zsh.",
            footer = {"", "Example:", "  source <(almin completion)"})
    static final class Completion implements Runnable {
        @CommandLine.Spec
        CommandLine.Model.@Nullable CommandSpec spec;

        @Override
        public void run() {
            CommandLine root = Objects.requireNonNull(spec).root().commandLine();
            root.getOut().println(AutoComplete.bash("almin", root));
        }
    }
}
