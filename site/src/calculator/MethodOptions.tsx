import { isInModel } from "@recapture/core/advice/formula-fields";
import { formatList } from "@recapture/core/text/wording";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Disclosure } from "../form/Disclosure.tsx";
import { type EditorProps, faultsOf } from "../form/editor.ts";
import { Fields } from "../form/Fields.tsx";
import { lazy } from "../form/lazy.tsx";
import { lineText } from "../form/lines.ts";
import { type FormField, textOf } from "../form/texts.ts";

const controls = () => import("../effects/page-controls.tsx");
const FixedValues = lazy(async () => (await controls()).PageFixedValues);
const AgeColumn = lazy(async () => (await controls()).PageAgeColumn);

/** A method's options. Those that few models need are collapsed, or left out, until they are in use. */
export function MethodOptions({ fields, ...editor }: EditorProps): JSX.Element {
  const { texts, faults, onChange } = editor;
  const [fixed, age] = ["fixed", "initialAge"].map((name) => fields.find((field) => field.name === name));
  const isUsed = (field: FormField): boolean =>
    !["", textOf(field.default)].includes(lineText(texts, field)) || faultsOf(faults, [field]).length > 0;
  const formulas = fields.filter(
    (field) => field.formula && (isInModel(field, { options: fields }, texts) || isUsed(field)),
  );
  const secondary = formulas.filter((field) => field.secondary);
  const others = fields.filter((field) => field.secondary && !field.formula);
  // Once the menu is there, choosing "None" must not take it from under the user's hand.
  const showsAge = useRef(false);
  showsAge.current ||= age !== undefined && isUsed(age);
  const line = (field: FormField) => ({
    field,
    text: lineText(texts, field),
    faults: faultsOf(faults, [field]),
    onInput: (text: string) => onChange({ ...texts, [field.name]: text }),
  });
  return (
    <>
      <Fields
        {...editor}
        fields={fields.filter((field) => !field.secondary && field !== fixed && field !== age)}
      />
      {age && showsAge.current && <AgeColumn {...line(age)} />}
      {secondary.length > 0 && (
        <Disclosure
          title={`What ${formatList(
            secondary.map(({ label }) => label.toLowerCase()),
            "and",
          )} depends on`}
          autoOpen={secondary.some(isUsed)}
        >
          <Fields {...editor} fields={secondary} />
        </Disclosure>
      )}
      {others.length > 0 && (
        <Disclosure
          title={formatList(
            others.map(({ label }, i) => (i > 0 ? label.toLowerCase() : label)),
            "and",
          )}
          autoOpen={others.some(isUsed)}
        >
          <Fields {...editor} fields={others} />
        </Disclosure>
      )}
      {fixed && (
        <Disclosure title={fixed.label} autoOpen={isUsed(fixed)}>
          <FixedValues {...line(fixed)} formulas={formulas} />
        </Disclosure>
      )}
    </>
  );
}
