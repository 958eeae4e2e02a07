package model;

public enum Tier { BRONZE, GOLD }
