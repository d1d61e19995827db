package org.ruinsheet.engine.internal.continuous;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.engine.internal.numerics.Vectors;
import org.ruinsheet.engine.internal.numerics.Work;
import org.ruinsheet.engine.internal.solver.Accuracy;
import org.ruinsheet.engine.internal.solver.Forwarding;
import org.ruinsheet.engine.internal.solver.Funding;
import org.ruinsheet.engine.internal.solver.Question;
import org.ruinsheet.engine.internal.solver.Solver;
import org.ruinsheet.engine.question.Bounds;
import org.ruinsheet.engine.question.Horizon;

/** Auto in continuous time: reads many reserves off a {@link Tabulation}, and solves the others one by one. */
public final class TabulatingSolver extends Forwarding {
    /** A single solve serves several horizons and a table only one, so each needs this many fundings. */
    private static final int FUNDINGS_PER_HORIZON = 4;

    /** For each region. */
    private static final double EFFORT_OF_READING = 5e3;

    private final Portfolio portfolio;
    private final Accuracy accuracy;
    private final RefinedContinuous apart;
    private final Map<List<?>, Optional<Tabulation>> tabulations = new HashMap<>();

    public TabulatingSolver(Portfolio portfolio, Accuracy accuracy) {
        this(portfolio, accuracy, new RefinedContinuous(portfolio, accuracy));
    }

    private TabulatingSolver(Portfolio portfolio, Accuracy accuracy, RefinedContinuous apart) {
        super(apart);
        this.portfolio = portfolio;
        this.accuracy = accuracy;
        this.apart = apart;
    }

    @Override
    public List<Bounds> survival(Question question) {
        return (suits(question) ? tabulated(question) : Optional.<List<Bounds>>empty())
                .orElseGet(() -> apart.survival(question));
    }

    @Override
    public Solver rough() {
        return new TabulatingSolver(portfolio, accuracy.rough());
    }

    private boolean suits(Question question) {
        int horizons = question.horizons().size();
        return question.floors().isEmpty()
                && (horizons == 1 || question.fundings().size() >= FUNDINGS_PER_HORIZON * horizons)
                && question.fundings().stream()
                        .flatMap(funding -> funding.extra().stream())
                        .allMatch(extra -> extra == 0);
    }

    private synchronized Optional<List<Bounds>> tabulated(Question question) {
        List<Tabulation> tables = question.horizons().stream()
                .flatMap(horizon -> tabulation(question, horizon).stream())
                .toList();
        return tables.size() < question.horizons().size()
                ? Optional.empty()
                : Optional.of(new Answers(question, tables).all());
    }

    /** Whether every axis must stay below a ceiling that rises steadily from its reserve. */
    private static boolean isSteady(Region region) {
        return region.size() > 0
                && region.rule() == Region.Rule.EVERY
                && region.isLinear()
                && region.axes().stream().allMatch(axis -> axis.ceiling().at(0) == 0);
    }

    private Optional<Tabulation> tabulation(Question question, Horizon horizon) {
        if (!(horizon instanceof Horizon.Time end)) {
            return Optional.empty();
        }
        return tabulations.computeIfAbsent(List.of(question.event(), end), key -> {
            int parties = portfolio.parties();
            // Proportional shares have one axis, whose ceiling bends where their funds cross.
            boolean proportional = IntStream.range(0, parties)
                    .anyMatch(party -> IntStream.range(0, party)
                            .anyMatch(other -> portfolio.claims().multiple(party, other) > 0));
            if (proportional || new Mixing(portfolio, apart.atlas, true).isNeeded()) {
                return Optional.empty();
            }
            Question bare = Question.ruin(List.of(Funding.of(new double[parties])), end, question.event());
            List<Region> regions = new Task(portfolio, apart.atlas, bare, false, false).regions();
            Setting setting = new Setting(portfolio.arrivals(), 0, portfolio.claims(), apart.atlas);
            return end.time() > 0 && regions.stream().allMatch(TabulatingSolver::isSteady)
                    ? Optional.of(new Tabulation(setting, regions, end.time(), parties))
                    : Optional.empty();
        });
    }

    /** The results of one question, as they are found. */
    private final class Answers {
        private final Question question;
        private final List<Tabulation> tables;
        private final DoubleUnaryOperator allowed;
        private final @Nullable Bounds[] results;
        private final Work work = Work.start();

        Answers(Question question, List<Tabulation> tables) {
            this.question = question;
            this.tables = tables;
            allowed = survival -> accuracy.ofSurvival(survival, question);
            results = new Bounds[question.size()];
        }

        List<Bounds> all() {
            List<Funding> fundings = question.fundings();
            if (!tables.stream().allMatch(Tabulation::hasSeenASolve)) {
                // The largest reserves are likely to need the most accuracy.
                solve(List.of(IntStream.range(0, fundings.size())
                        .boxed()
                        .max(Comparator.comparingDouble(
                                k -> Vectors.sum(Vectors.array(fundings.get(k).reserves()))))
                        .orElseThrow()));
            }
            List<Integer> open = open();
            for (int h = 0; h < tables.size() && !open.isEmpty(); h++) {
                Tabulation table = tables.get(h);
                int horizon = h;
                table.prepare(open.stream().map(fundings::get).toList(), allowed, work);
                Work.forEach(open.size(), EFFORT_OF_READING * open.size(), k -> {
                    work.expect(0);
                    results[open.get(k) * tables.size() + horizon] =
                            table.read(fundings.get(open.get(k)), allowed).orElse(null);
                });
            }
            solve(open());
            return Arrays.stream(results).map(Objects::requireNonNull).toList();
        }

        /** The fundings that lack a result. */
        private List<Integer> open() {
            return IntStream.range(0, results.length)
                    .filter(i -> results[i] == null)
                    .mapToObj(i -> i / tables.size())
                    .distinct()
                    .toList();
        }

        private void solve(List<Integer> some) {
            if (some.isEmpty()) {
                return;
            }
            List<Funding> fundings = some.stream().map(question.fundings()::get).toList();
            Work own = Work.start();
            List<Bounds> solved = apart.survival(question.of(fundings), own);
            for (int i = 0; i < solved.size(); i++) {
                Bounds survival = solved.get(i);
                results[some.get(i / tables.size()) * tables.size() + i % tables.size()] = survival;
                tables.get(i % tables.size())
                        .saw(
                                fundings.get(i / tables.size()),
                                survival,
                                allowed.applyAsDouble(survival.value()),
                                own.spent() / solved.size());
            }
        }
    }
}
