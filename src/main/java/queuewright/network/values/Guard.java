package queuewright.network.values;

/**
 * The copies of each class that release a job from a join. What a job still lacks is one number in mixed radix: a digit
 * for each class, and above those the copies that have not come yet.
 *
 * @param needed by class
 */
public record Guard(int[] needed) {
    /** What a job lacks that has just been split into so many copies. */
    public int lacking(int copies) {
        int lacking = copies;
        for (int r = needed.length - 1; r >= 0; r--) {
            lacking = lacking * (needed[r] + 1) + needed[r];
        }
        return lacking;
    }

    /** What it lacks after a copy has come: 0 if every class has its copies, or if all copies have come. */
    public int after(int lacking, int jobClass) {
        int place = 1;
        int left = lacking;
        for (int r = 0; r < needed.length; r++) {
            left -= r == jobClass && lacking / place % (needed[r] + 1) > 0 ? place : 0;
            place *= needed[r] + 1;
        }
        left -= place;
        return left < place || left % place == 0 ? 0 : left;
    }

    /** Whether that number fits in an int. */
    public boolean canCount(int copies) {
        double values = copies + 1.0;
        for (int each : needed) {
            values *= each + 1.0;
        }
        return values <= Integer.MAX_VALUE;
    }
}
