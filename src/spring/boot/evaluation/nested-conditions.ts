import { asA, Instance, NotKnown, UNKNOWN } from '../../../jvm/classfile/evaluation/values';
import type { StandInTable } from '../../../jvm/classfile/evaluation/world';
import { judge } from '../../conditions/judge';
import { nestedCondition } from '../../conditions/nested';
import { allOf } from '../../conditions/verdict';
import type { Phase } from '../../registration/code-model';
import type { Scene } from './scene';

const CONDITION = 'org.springframework.boot.autoconfigure.condition';

const SPRING_BOOT_CONDITION = `${CONDITION}.SpringBootCondition`;
export const NESTED_CONDITION = `${CONDITION}.AbstractNestedCondition`;

const PHASES: readonly Phase[] = ['parse', 'register'];

/** For a coded condition that asks another: Boot's logging is left out, and member conditions go to the engine. */
export function nestedConditionStandIns(scene: Scene): StandInTable {
  return {
    [SPRING_BOOT_CONDITION]: {
      matches({ machine, self }, context = null, metadata = null, other = self) {
        if (!(other instanceof Instance && machine.isSubclass(other.type, SPRING_BOOT_CONDITION)))
          return machine.send(other, 'matches', context, metadata);
        return machine.send(machine.send(other, 'getMatchOutcome', context, metadata), 'isMatch');
      },
    },
    [NESTED_CONDITION]: {
      getMatchOutcome({ machine, self }) {
        const type = scene.registration.classPath.find(asA(Instance, self).type);
        const verdicts = PHASES.map(
          (phase) => scene.condition && nestedCondition({ ...scene.condition, type, phase }, judge),
        );
        if (!verdicts.every((verdict) => verdict !== undefined)) throw new NotKnown();
        const { truth, reason } = allOf(verdicts);
        scene.facts.add(reason);
        const outcome = new Instance(`${CONDITION}.ConditionOutcome`);
        outcome.fields.set('match', truth === 'unknown' ? machine.choose(type?.name) : truth).set('message', UNKNOWN);
        return outcome;
      },
    },
  };
}
