const browser = [
  "AbortController", "AbortSignal", "addEventListener", "AudioContext", "btoa", "clearInterval", "clearTimeout", "createImageBitmap", "CustomEvent", "devicePixelRatio",
  "dispatchEvent", "document", "Event", "EventTarget", "fetch", "FormData", "getComputedStyle", "getSelection", "history", "localStorage", "location", "matchMedia",
  "navigator", "Notification", "Path2D", "performance", "requestAnimationFrame", "ResizeObserver", "sessionStorage", "setInterval", "setTimeout", "SwaggerUIBundle",
  "TextDecoderStream", "URL", "URLSearchParams",
];

const rules = [
  "constructor-super", "curly", "eqeqeq", "no-const-assign", "no-constant-binary-expression", "no-dupe-class-members", "no-dupe-keys",
  "no-duplicate-imports", "no-empty", "no-eval", "no-fallthrough", "no-implied-eval", "no-redeclare", "no-self-assign", "no-undef",
  "no-unreachable", "no-unsafe-finally", "no-unsafe-optional-chaining", "no-unused-private-class-members", "no-unused-vars", "no-var",
  "prefer-const", "use-isnan", "valid-typeof",
];

export default [
  {
    languageOptions: { globals: Object.fromEntries(browser.map((name) => [name, "readonly"])) },
    rules: {
      ...Object.fromEntries(rules.map((name) => [name, "error"])),
      complexity: ["error", 15],
      "max-lines": ["error", 200],
      "no-restricted-syntax": [
        "error",
        {
          selector: "AssignmentExpression[left.property.name=/^(inner|outer)HTML$/], CallExpression[callee.property.name='insertAdjacentHTML']",
          message: "Users' text must stay text: build elements with dom.js.",
        },
      ],
    },
  },
];
