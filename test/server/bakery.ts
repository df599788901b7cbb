import fs from 'node:fs';
import path from 'node:path';
import { parseFixture, ROOT } from '../support/fixture';

export const SOURCES = 'src/main/java/bakery';

/** One fault (`Till.payment` is ambiguous), one piece of advice, and one fault that only the profile `night` has. */
export const BAKERY = `
  -- ${SOURCES}/BakeryApplication.java --
  package bakery;

  import org.springframework.boot.autoconfigure.SpringBootApplication;

  @SpringBootApplication
  public class BakeryApplication {}
  -- ${SOURCES}/Payment.java --
  package bakery;

  public interface Payment {}
  -- ${SOURCES}/Card.java --
  package bakery;

  import org.springframework.stereotype.Service;

  @Service
  public class Card implements Payment {}
  -- ${SOURCES}/Cash.java --
  package bakery;

  import org.springframework.stereotype.Service;

  @Service
  public class Cash implements Payment {}
  -- ${SOURCES}/Till.java --
  package bakery;

  import org.springframework.stereotype.Service;

  @Service
  public class Till {
      public Till(Payment payment) {}
  }
  -- ${SOURCES}/Oven.java --
  package bakery;

  import jakarta.annotation.PostConstruct;
  import org.springframework.beans.factory.annotation.Value;
  import org.springframework.stereotype.Service;

  @Service
  public class Oven {
      public Oven(@Value("\${oven.heat}") int heat) {}

      @PostConstruct
      void preheat() {}
  }
  -- ${SOURCES}/Baker.java --
  package bakery;

  import org.springframework.beans.factory.annotation.Autowired;
  import org.springframework.beans.factory.annotation.Qualifier;
  import org.springframework.stereotype.Service;

  @Service
  public class Baker {
      @Autowired private Oven oven;

      public Baker(@Qualifier("cash") Payment wages) {}
  }
  -- ${SOURCES}/night/Lamp.java --
  package bakery.night;

  public class Lamp {}
  -- ${SOURCES}/night/NightShift.java --
  package bakery.night;

  import org.springframework.context.annotation.Profile;
  import org.springframework.stereotype.Service;

  @Service
  @Profile("night")
  public class NightShift {
      public NightShift(Lamp lamp) {}
  }
  -- src/main/resources/application.properties --
  oven.heat=220
`;

export function writeFixture(dir: string, fixture: string) {
  for (const [file, text] of Object.entries(parseFixture(fixture).files)) {
    const target = path.join(dir, file.slice(ROOT.length));
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, text);
  }
}
