export const TIDY = [
  `<!-- <a> --><a-b [x]="y | p" (c)="d()" #ref e='f' g><br><input [(ngModel)]="h" /></a-b>`,
  `<ul *ngIf="a | async as b"><li *ngFor="let c of b">{{ c | d: { e: '}}' } }} &nbsp;</li></ul>`,
  `@if (a; as b) { <x-y /> } @else if ((c | d) < ')') { {{ 1 < 2 }} } @else { <p title="{{ e | f }}"></p> }`,
  `@let a = b | c: ';'; @for (d of a; track d) { <ng-template><svg><path d="" /></svg></ng-template> } @empty {}`,
  `<textarea [class.!hidden]="a || b"></textarea><div ngNonBindable><x-y>{{ a | b }}</x-y></div>`,
  '<p title="a\r\nb\rc">\r\n</p>',
];

/** What to damage them with. */
export const PIECES = [
  ...'<>/{}"\'`\\@();| =&[]:',
  '{{',
  '}}',
  '| p',
  '<p>',
  '</p>',
  '<br>',
  '<!--',
  '<svg>',
  '@if (a) {',
];
