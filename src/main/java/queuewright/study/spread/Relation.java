package queuewright.study.spread;

/** How a quantity stands to a value in a question such as P(N < 10). */
public enum Relation {
    BELOW("<"),
    AT_MOST("≤"),
    EQUAL("="),
    AT_LEAST("≥"),
    ABOVE(">");

    private final String sign;

    Relation(String sign) {
        this.sign = sign;
    }

    public String sign() {
        return sign;
    }

    public boolean holds(double quantity, double value) {
        return switch (this) {
            case BELOW -> quantity < value;
            case AT_MOST -> quantity <= value;
            case EQUAL -> quantity == value;
            case AT_LEAST -> quantity >= value;
            case ABOVE -> quantity > value;
        };
    }
}
