package firm;

public enum Shift { EARLY, LATE, NIGHT }
