import { Button, CheckboxGroup, Flex, Text } from '@radix-ui/themes';
import { Choice, type ControlIds, Labelled } from '../../library/fields/controls.js';
import { itemOf, propertiesOf, type Property } from '../../library/fields/schema.js';
import { capitalised, labelOf, valueText } from '../../library/words.js';
import { isVariable } from '../document/factors.js';
import { isPlain, type Path, type Value } from '../document/value.js';
import { useStudy } from './context.js';
import { Fields, Group } from './layout.js';
import { shown, type Typing } from './typing.js';
import { ValueField } from './value-field.js';
import { VaryMenu } from './vary-menu.js';

/** A text that may be this long has several lines. */
const LONG_TEXT = 5000;

/** What the forms know beyond a property's schema. */
export interface Hints {
  label?: string;
  placeholder?: string;
  choices?: { label: string; value: unknown }[];
  /** Whether a factor may give the value. */
  varies?: boolean;
  /** What goes when the value is unset, if that is more than the value. */
  whole?: Path;
}

interface FieldsProps {
  /** The JSON Schema of the object at `path`. */
  schema: unknown;
  path: Path;
  only?: string[];
  hints?: Record<string, Hints>;
  /** As for `Editor.remove`. By default the object goes with its last key. */
  keptDepth?: number;
}

export function SchemaFields({ schema, path, only, hints = {}, keptDepth = path.length - 1 }: FieldsProps) {
  const all = propertiesOf(schema);
  const wanted = only?.flatMap((name) => all.filter((each) => each.name === name)) ?? all;
  return wanted.map((property) => (
    <SchemaField
      key={property.name}
      property={property}
      path={[...path, property.name]}
      keptDepth={Math.max(0, keptDepth)}
      {...hints[property.name]}
    />
  ));
}

interface Props extends Hints {
  property: Property;
  path: Path;
  keptDepth: number;
}

function SchemaField(props: Props) {
  const { name, description, type, maxLength = 0 } = props.property;
  const { label = labelOf(name) } = props;
  const help = description && capitalised(description);
  const item = itemOf(props.property);
  const value = useStudy().read(props.path);
  if (type === 'array' && (value === undefined || Array.isArray(value))) {
    if (item.type === 'object')
      return <ObjectList {...props} label={label} help={help} items={value ?? []} />;
    const choices = props.choices?.map((each) => each.value) ?? item.enum;
    if (choices)
      return <Checkboxes {...props} label={label} help={help} all={choices.map(String)} chosen={value} />;
  }
  return (
    <div className={maxLength >= 200 || (type === 'array' && item.type === 'string') ? 'wide' : undefined}>
      <Labelled label={label} help={help}>
        {(ids) => <Control {...props} label={label} ids={ids} />}
      </Labelled>
    </div>
  );
}

function typingOf(property: Property): Typing {
  const { type } = property;
  if (type === 'string') return 'text';
  if (type === 'number' || type === 'integer') return 'number';
  if (type === 'array') return itemOf(property).type === 'string' ? 'texts' : 'list';
  return 'yaml';
}

function Control({
  property,
  path,
  keptDepth,
  ids,
  label,
  varies,
  placeholder,
  ...hints
}: Props & { ids: ControlIds }) {
  const { read, edit } = useStudy();
  const value = read(path);
  const fixed = property.type === 'boolean' ? [true, false] : property.enum;
  const known = hints.choices ?? fixed?.map((each) => ({ label: valueText(each), value: each }));
  const levels = (fixed ?? [
    (isVariable(value) ? undefined : value) ?? property.default ?? property.minimum ?? 0,
  ]) as Value[];
  const vary = varies && <VaryMenu path={path} label={label ?? ''} levels={levels} />;
  if (!known || (value !== undefined && !isPlain(value))) {
    const typing = typingOf(property);
    const usual = placeholder ?? shown(property.default, typing);
    return (
      <ValueField
        {...{ ...ids, path, typing, keptDepth }}
        long={(property.maxLength ?? 0) >= LONG_TEXT}
        placeholder={usual || (property.type === 'array' ? 'A list with commas' : undefined)}
        slot={vary}
      />
    );
  }
  const isOther = value !== undefined && !known.some((each) => each.value === value);
  const mayBeUnset = !property.required && property.default === undefined;
  return (
    <Flex align="center" gap="2" className="shrinking">
      <Choice<unknown>
        {...ids}
        choices={[
          ...(mayBeUnset ? [{ label: placeholder ?? 'Not set', value: undefined }] : []),
          ...known,
          ...(isOther ? [{ label: isVariable(value) ? value : `${value} (unknown)`, value }] : []),
        ]}
        value={value === undefined ? property.default : value}
        onValue={(next) =>
          edit((editor) =>
            next === undefined ? editor.remove(hints.whole ?? path, keptDepth) : editor.set(path, next),
          )
        }
      />
      {vary}
    </Flex>
  );
}

type ListProps = Props & { label: string; help?: string };

function Checkboxes({
  property,
  path,
  label,
  help,
  all,
  chosen,
}: ListProps & { all: string[]; chosen?: Value[] }) {
  const { edit } = useStudy();
  const values = [chosen ?? property.default ?? []].flat().map(String);
  return (
    <Flex direction="column" gap="1" className="wide">
      <Text size="2" weight="medium">
        {label}
      </Text>
      <CheckboxGroup.Root
        aria-label={label}
        className="in-a-row"
        value={values}
        onValueChange={(next) => edit((editor) => editor.set(path, next))}
      >
        {[...new Set([...all, ...values])].map((each) => (
          <CheckboxGroup.Item key={each} value={each}>
            {each}
          </CheckboxGroup.Item>
        ))}
      </CheckboxGroup.Root>
      <Text size="1" color="gray">
        {help}
      </Text>
    </Flex>
  );
}

function ObjectList({ property, path, keptDepth, label, help, items }: ListProps & { items: Value[] }) {
  const { edit } = useStudy();
  const noun = label.replace(/s$/, '');
  const add = () =>
    edit((editor) => {
      if (items.length === 0) editor.set(path, []);
      editor.set([...path, items.length], {});
    });
  return (
    <Flex direction="column" gap="3" className="wide">
      {items.map((_, i) => (
        <Group
          key={i}
          title={`${noun} ${i + 1}`}
          onRemove={() => edit((editor) => editor.remove([...path, i], keptDepth))}
        >
          <Fields>
            <SchemaFields schema={property.items} path={[...path, i]} keptDepth={path.length + 1} />
          </Fields>
        </Group>
      ))}
      <Flex align="center" gap="3">
        <Button variant="soft" onClick={add}>
          Add a {noun.toLowerCase()}
        </Button>
        <Text size="1" color="gray">
          {help}
        </Text>
      </Flex>
    </Flex>
  );
}
