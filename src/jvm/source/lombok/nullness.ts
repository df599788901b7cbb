/** The annotations that make a field a required argument, as `lombok.NonNull` does. */
const NON_NULL: ReadonlySet<string> = new Set([
  'android.annotation.NonNull',
  'android.support.annotation.NonNull',
  'androidx.annotation.NonNull',
  'com.sun.istack.NotNull',
  'edu.umd.cs.findbugs.annotations.NonNull',
  'io.micrometer.core.lang.NonNull',
  'io.reactivex.annotations.NonNull',
  'io.reactivex.rxjava3.annotations.NonNull',
  'jakarta.annotation.Nonnull',
  'javax.annotation.Nonnull',
  'lombok.NonNull',
  'org.checkerframework.checker.nullness.qual.NonNull',
  'org.eclipse.jdt.annotation.NonNull',
  'org.jetbrains.annotations.NotNull',
  'org.jspecify.annotations.NonNull',
  'org.netbeans.api.annotations.common.NonNull',
  'org.springframework.lang.NonNull',
  'reactor.util.annotation.NonNull',
]);

const NULLABLE: ReadonlySet<string> = new Set([
  ...[...NON_NULL].map((name) => name.replace(/\w+$/, 'Nullable')),
  'edu.umd.cs.findbugs.annotations.CheckForNull',
  'javax.annotation.CheckForNull',
]);

export function isNonNull(annotation: string): boolean {
  return NON_NULL.has(annotation);
}

/** Whether Lombok copies it from a field without being told to. */
export function isAlwaysCopied(annotation: string): boolean {
  return NON_NULL.has(annotation) || NULLABLE.has(annotation) || annotation.startsWith('org.checkerframework.');
}
