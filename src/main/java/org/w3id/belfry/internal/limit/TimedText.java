package org.w3id.belfry.internal.limit;

/** A text that looks at the clock now and then as it is read, which stops a regular expression in time. */
public final class TimedText implements CharSequence {
    private static final int READS_PER_CHECK = 1 << 12;

    private final String text;
    private final Budget budget;
    private int reads;

    public TimedText(String text, Budget budget) {
        this.text = text;
        this.budget = budget;
    }

    @Override
    public char charAt(int index) {
        if (++reads % READS_PER_CHECK == 0) {
            budget.checkTime();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
