package zoo;

import java.util.List;
import javax.persistence.*;

@Entity
public class Keeper extends Person {
  private String site;
  private boolean onDuty;
  private List<Keeper> pupils;

  @Column(name = "SITE") public String getURL() { return site; }
  public void setURL(String site) { this.site = site; }

  public boolean isOnDuty() { return onDuty; }
  public void setOnDuty(boolean onDuty) { this.onDuty = onDuty; }

  @OneToMany protected List<Keeper> getPupils() { return pupils; }
  protected void setPupils(List<Keeper> pupils) { this.pupils = pupils; }
}
