import Ajv from 'ajv';

/** What is wrong with a value, or null. The keywords in use mean the same in this validator's draft. */
export function validatorFor(schema: object): (value: unknown) => string | null {
  const ajv = new Ajv({ unknownFormats: 'ignore', logger: false });
  const validate = ajv.compile({ ...schema, $schema: undefined });
  return (value) => (validate(value) ? null : ajv.errorsText(validate.errors));
}
