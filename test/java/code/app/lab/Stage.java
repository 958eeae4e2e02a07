package lab;

public enum Stage {
    OPEN("o"),
    HELD("h") {
        @Override
        public String toString() {
            return "on hold";
        }
    },
    CLOSED("c");

    private final String code;

    Stage(String code) {
        this.code = code;
    }

    public String code() {
        return code;
    }

    public static Stage ofCode(String code) {
        for (Stage each : values()) {
            if (each.code.equals(code)) return each;
        }
        throw new IllegalArgumentException("No stage " + code);
    }
}
