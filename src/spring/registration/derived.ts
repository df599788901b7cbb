import type { Registration } from './registration';

/** Wraps a question about a registration and the headers of its classes, so that it is answered once until a definition comes or goes. */
export function perRegistration<Answer>(
  compute: (registration: Registration) => Answer,
): (registration: Registration) => Answer {
  return once(compute, ({ registry }) => registry.all());
}

/** The same for a question that may look at members too, and is asked again after each edit. */
export function perEdit<Answer>(
  compute: (registration: Registration) => Answer,
): (registration: Registration) => Answer {
  return once(compute, (registration) => registration.moment);
}

function once<Answer>(
  compute: (registration: Registration) => Answer,
  keyOf: (registration: Registration) => object,
): (registration: Registration) => Answer {
  const known = new WeakMap<object, { readonly answer: Answer }>();
  return (registration) => {
    let entry = known.get(keyOf(registration));
    if (!entry) known.set(keyOf(registration), (entry = { answer: compute(registration) }));
    return entry.answer;
  };
}
