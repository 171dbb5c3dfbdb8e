import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["target"] },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "prefer-const": ["error", { destructuring: "all" }],
      "max-lines": ["error", 500],
      "max-lines-per-function": ["error", 70],
      // Names and messages are the user's text, and must never be parsed as markup.
      "no-restricted-properties": [
        "error",
        { property: "innerHTML" },
        { property: "outerHTML" },
        { property: "insertAdjacentHTML" },
      ],
    },
  },
  { files: ["src/test/js/**"], languageOptions: { globals: globals.node } },
];
