package depot;

import javax.persistence.Embeddable;

@Embeddable
public class Dimensions {
    public Integer width;
    public Integer height;
    public Integer depth;
}
