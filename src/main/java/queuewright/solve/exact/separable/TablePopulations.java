package queuewright.solve.exact.separable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import queuewright.solve.exact.separable.reduction.PopulationLattice;
import queuewright.solve.steps.Table;
import queuewright.solve.steps.Worksheet;

/**
 * The population vectors that a table has rows for: the smallest, by their total, and the full one.
 *
 * @param count how many there are in all
 */
record TablePopulations(List<List<Integer>> rows, double count) {
    static TablePopulations of(double[] population, int mostRows) {
        List<Integer> full =
                Arrays.stream(population).mapToObj(jobs -> (int) jobs).toList();
        List<List<Integer>> rows = new ArrayList<>(List.of(Collections.nCopies(full.size(), 0)));
        Set<List<Integer>> seen = new HashSet<>(rows);
        for (int i = 0; i < rows.size(); i++) {
            for (int r = 0; r < full.size() && rows.size() < mostRows - 1; r++) {
                List<Integer> next = shifted(rows.get(i), r, 1);
                if (next.get(r) <= full.get(r) && seen.add(next)) {
                    rows.add(next);
                }
            }
        }
        if (seen.add(full)) {
            rows.add(full);
        }
        return new TablePopulations(rows, PopulationLattice.vectors(population));
    }

    static List<Integer> shifted(List<Integer> jobs, int chain, int by) {
        List<Integer> other = new ArrayList<>(jobs);
        other.set(chain, jobs.get(chain) + by);
        return other;
    }

    static String name(List<Integer> jobs) {
        return jobs.stream().map(String::valueOf).collect(Collectors.joining(","));
    }

    static int total(List<Integer> jobs) {
        return jobs.stream().mapToInt(Integer::intValue).sum();
    }

    static int indexIn(PopulationLattice lattice, List<Integer> jobs) {
        return lattice.indexOf(jobs.stream().mapToInt(Integer::intValue).toArray());
    }

    List<Integer> full() {
        return rows.get(rows.size() - 1);
    }

    /** The rows that follow from each other; all of them unless the table is cut. */
    List<List<Integer>> head() {
        return count > rows.size() ? rows.subList(0, rows.size() - 1) : rows;
    }

    /** The smallest lattice that holds the {@link #head}. */
    PopulationLattice headLattice() {
        return new PopulationLattice(IntStream.range(0, full().size())
                .map(r -> head().stream().mapToInt(jobs -> jobs.get(r)).max().orElse(0))
                .toArray());
    }

    Table<List<Integer>> table(Worksheet sheet) {
        return sheet.table("n", rows, count, TablePopulations::name);
    }
}
