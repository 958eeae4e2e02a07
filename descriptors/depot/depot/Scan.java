package depot;

import java.sql.Timestamp;

public class Scan {
    public Parcel parcel;
    public String outcome;
    public Timestamp scanned;
}
