import { Button, CheckboxGroup, Flex, Grid, RadioGroup, Text } from '@radix-ui/themes';
import { useId, useState } from 'react';
import type { FollowUpChoice, StudyDetail } from '#study/protocol';
import { Field, Form } from '../../components/form.js';

const CORRECTIONS = [
  ['hochberg', 'Hochberg'],
  ['holm', 'Holm'],
  ['bonferroni', 'Bonferroni'],
] as const;

const USUAL_POWER_PERCENT = 80;

interface Props {
  factors: StudyDetail['factors'];
  /** The one in force. */
  choice: FollowUpChoice;
  busy: boolean;
  onChoice(choice: FollowUpChoice): void;
}

export function FollowUpForm({ factors, choice, busy, onChoice }: Props) {
  const [kept, setKept] = useState(
    factors.map(({ name, levels }) => new Map(Object.entries(choice.subset ?? {})).get(name) ?? levels),
  );
  const id = useId();
  const empty = factors.find((_, i) => kept[i].length === 0);
  function onValues({ correction, bound, powerPercent, planned }: Record<string, string>): void {
    const subset = factors.flatMap(({ name, levels }, i) =>
      kept[i].length < levels.length ? [[name, levels.filter((level) => kept[i].includes(level))]] : [],
    );
    onChoice({
      correction: CORRECTIONS.find(([value]) => value === correction)?.[0],
      subset: Object.fromEntries(subset),
      equivalenceBound: bound ? Number(bound) : undefined,
      targetPower: powerPercent || planned ? Number(powerPercent || USUAL_POWER_PERCENT) / 100 : undefined,
      plannedDifference: planned ? Number(planned) : undefined,
    });
  }
  return (
    <Form onValues={onValues}>
      <Text size="2" color="gray">
        Untick levels to analyse a subset; one level alone holds its factor fixed. The results join the report
        below, and its export.
      </Text>
      <Flex gap="6" wrap="wrap">
        {factors.map(({ name, levels }, i) => (
          <CheckboxGroup.Root
            key={name}
            aria-labelledby={`${id}-${i}`}
            value={kept[i]}
            onValueChange={(chosen) => setKept(kept.map((each, j) => (j === i ? chosen : each)))}
          >
            <Text id={`${id}-${i}`} size="2" weight="medium">
              {name}
            </Text>
            {levels.map((level) => (
              <CheckboxGroup.Item key={level} value={level}>
                {level}
              </CheckboxGroup.Item>
            ))}
          </CheckboxGroup.Root>
        ))}
      </Flex>
      <Grid columns={{ initial: '1', sm: '2', md: '4' }} gap="4">
        <RadioGroup.Root
          name="correction"
          defaultValue={choice.correction ?? 'hochberg'}
          aria-labelledby={id}
        >
          <Text id={id} size="2" weight="medium">
            Correction of t-tests
          </Text>
          {CORRECTIONS.map(([value, label]) => (
            <RadioGroup.Item key={value} value={value}>
              {label}
            </RadioGroup.Item>
          ))}
        </RadioGroup.Root>
        <Field
          label="Equivalence bound (± rating)"
          name="bound"
          defaultValue={choice.equivalenceBound}
          type="number"
          min={0.001}
          max={1000}
          step="any"
        />
        <Field
          label="Target power (%)"
          name="powerPercent"
          defaultValue={choice.targetPower && Number((100 * choice.targetPower).toFixed(6))}
          type="number"
          min={50}
          max={99}
          step="any"
        />
        <Field
          label="Difference to plan for"
          name="planned"
          defaultValue={choice.plannedDifference}
          placeholder="As seen"
          type="number"
          min={0.001}
          max={1000}
          step="any"
        />
      </Grid>
      <Flex align="center" gap="3">
        <Button loading={busy} disabled={busy || empty !== undefined}>
          Analyse
        </Button>
        <Text size="2" color="red" highContrast role="status">
          {empty && `Keep at least one level of ${empty.name}.`}
        </Text>
      </Flex>
    </Form>
  );
}
