package model;

public enum Tier { BRONZE, SILVER, GOLD }
