import { TextField } from '@radix-ui/themes';
import { capitalised, labelOf, valueText } from '../words.js';
import { Choice, type ControlIds, Labelled } from './controls.js';
import { parseTyped, propertiesOf, type Property, typedText } from './schema.js';

type Values = Record<string, unknown>;

interface Props {
  /** The JSON Schema of an object. */
  schema: unknown;
  /** Only what the user has set; the server fills in the defaults. */
  values: Values;
  onValues(values: Values): void;
  /** What a property of the format `path` can name. */
  paths?: string[];
}

/** A field for each property. */
export function SchemaFields({ schema, values, onValues, paths = [] }: Props) {
  return propertiesOf(schema).map((property) => {
    const { name, description } = property;
    const { [name]: value, ...others } = values;
    const onValue = (next: unknown) => onValues(next === undefined ? others : { ...values, [name]: next });
    return (
      <Labelled key={name} label={labelOf(name)} help={description && capitalised(description)}>
        {(ids) => <Control {...{ ids, property, value, onValue, paths }} />}
      </Labelled>
    );
  });
}

interface ControlProps {
  ids: ControlIds;
  property: Property;
  value: unknown;
  onValue(value: unknown): void;
  paths: string[];
}

function choicesOf(property: Property, paths: string[]): unknown[] | undefined {
  if (property.format === 'path') return paths;
  if (property.type === 'boolean') return [true, false];
  return property.const === undefined ? property.enum : [property.const];
}

function Control({ ids, property, value, onValue, paths }: ControlProps) {
  const { type, required, minimum, maximum } = property;
  const fixed = choicesOf(property, paths);
  if (fixed) {
    const choices = fixed.map((each) => ({ label: valueText(each), value: each }));
    const mayBeUnset = !required && property.default === undefined;
    return (
      <Choice
        {...ids}
        choices={mayBeUnset ? [{ label: 'Not set', value: undefined }, ...choices] : choices}
        value={value ?? property.default}
        onValue={(next) => onValue(next === property.default ? undefined : next)}
      />
    );
  }
  const isNumber = type === 'number' || type === 'integer';
  const numeric = {
    type: 'number',
    step: type === 'integer' ? 1 : 'any',
    min: minimum,
    max: maximum,
  } as const;
  return (
    <TextField.Root
      {...ids}
      {...(isNumber && numeric)}
      required={required}
      autoComplete="off"
      defaultValue={typedText(value ?? property.default)}
      placeholder={typedText(property.default) || (type === 'array' ? 'A list with commas' : undefined)}
      onChange={({ target }) =>
        onValue(isNumber && target.value !== '' ? target.valueAsNumber : parseTyped(target.value, property))
      }
    />
  );
}
