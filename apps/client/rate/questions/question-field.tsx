import { useId } from 'react';
import type { Answer, Question } from '#study/protocol';
import { type AnswerFault, maxLengthOf } from '#study/tablet';
import { wording } from '../wording.js';

interface Props {
  question: Question;
  /** A number stays the text that was typed until it is sent. */
  answer: Answer | undefined;
  fault: AnswerFault | null;
  onAnswer(answer: Answer): void;
}

export function QuestionField(props: Props) {
  const { question, fault } = props;
  const words = wording.questions;
  const id = useId();
  const label = (
    <>
      {question.label}
      {!question.required && <small> ({words.optional})</small>}
    </>
  );
  const hint = hintFor(question);
  const notes = (
    <div id={`${id}-notes`}>
      {hint && <small>{hint}</small>}
      {fault && <p className="warning">{words.faults[fault]}</p>}
    </div>
  );
  return question.options ? (
    <fieldset className="question" data-fault={fault !== null} aria-describedby={`${id}-notes`}>
      <legend>{label}</legend>
      <Options {...props} id={id} />
      {notes}
    </fieldset>
  ) : (
    <div className="question" data-fault={fault !== null}>
      <label htmlFor={id}>{label}</label>
      <Entry {...props} id={id} />
      {notes}
    </div>
  );
}

function hintFor({ type, identifying, min, max, whole }: Question): string {
  const words = wording.questions;
  const hints = [
    type === 'choices' && words.several,
    whole && words.whole,
    min !== undefined && words.atLeast(min),
    max !== undefined && words.atMost(max),
    identifying && words.identifying,
  ];
  return hints.filter(Boolean).join(' ');
}

function Options({ question, answer, onAnswer, id }: Props & { id: string }) {
  const { type, options = [], required } = question;
  const chosen = Array.isArray(answer) ? answer : [];
  const toggled = (value: string) =>
    chosen.includes(value) ? chosen.filter((each) => each !== value) : [...chosen, value];
  return (
    <div className={`options ${type}`}>
      {options.map(({ value, label }) => (
        <label key={value}>
          <input
            type={type === 'choices' ? 'checkbox' : 'radio'}
            name={id}
            checked={type === 'choices' ? chosen.includes(String(value)) : answer === value}
            onChange={() => onAnswer(type === 'choices' ? toggled(String(value)) : value)}
            // A second tap takes back an answer that need not be given.
            onClick={() => !required && answer === value && onAnswer('')}
          />
          <span>{label || value}</span>
        </label>
      ))}
    </div>
  );
}

function Entry({ question, answer, fault, onAnswer, id }: Props & { id: string }) {
  const { type, long, whole, required, min = -1 } = question;
  const isNumber = type === 'number' || type === 'age';
  const common = {
    id,
    value: String(answer ?? ''),
    maxLength: maxLengthOf(question),
    // The tablet is shared, and must not offer one participant's answers to the next.
    autoComplete: 'off',
    'aria-required': required,
    'aria-invalid': fault !== null,
    'aria-describedby': `${id}-notes`,
    onChange: (event: { target: { value: string } }) => onAnswer(event.target.value),
  };
  if (long) return <textarea {...common} rows={4} />;
  // The numeric keyboards of tablets have no minus.
  const numberKeys = min < 0 ? 'text' : whole ? 'numeric' : 'decimal';
  return (
    <input
      {...common}
      data-number={isNumber}
      inputMode={isNumber ? numberKeys : type === 'email' ? type : 'text'}
    />
  );
}
