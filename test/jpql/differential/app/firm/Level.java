package firm;

public enum Level { JUNIOR, SENIOR, PRINCIPAL }
