import { readFileSync } from "node:fs";

import js from "@eslint/js";
import jsdoc from "eslint-plugin-jsdoc";
import globals from "globals";

// The untyped scripts are listed once, in tsconfig.json. Any other is checked.
const { exclude } = JSON.parse(readFileSync(new URL("tsconfig.json", import.meta.url), "utf8"));

export default [
  { ignores: exclude },
  js.configs.recommended,
  {
    languageOptions: { globals: globals.browser },
    plugins: { jsdoc },
    rules: {
      eqeqeq: "error",
      "no-sequences": ["error", { allowInParentheses: false }],
      "jsdoc/check-param-names": "error",
      "jsdoc/require-jsdoc": ["error", { publicOnly: true }],
      // An `on…` handler that returns false cancels its key or click.
      "no-restricted-syntax": [
        "error",
        {
          selector:
            "AssignmentExpression[left.property.name=/^on/] > ArrowFunctionExpression[expression=true]",
          message: "Give the handler a body in braces: a result of false would cancel the event.",
        },
      ],
    },
  },
];
