// Language standards and the compile features that each brought.

import type { Bytes } from '../lib/base/bytes';
import { lower } from '../lib/base/bytes';

export interface Standard {
  readonly level: Bytes;
  /** The highest value of __STDC_VERSION__ or __cplusplus that means this standard; drafts have lower ones. */
  readonly published: number;
  /** Besides `<language>_std_<level>`, without the language's prefix. */
  readonly features?: string;
}

/** Oldest first. */
export const STANDARDS: Readonly<Record<string, readonly Standard[]>> = {
  C: [
    { level: '90', published: 199409, features: 'function_prototypes' },
    { level: '99', published: 199901, features: 'restrict variadic_macros' },
    { level: '11', published: 201112, features: 'static_assert' },
    { level: '17', published: 201710 },
    { level: '23', published: Number.POSITIVE_INFINITY },
  ],
  CXX: [
    { level: '98', published: 199711, features: 'template_template_parameters' },
    {
      level: '11',
      published: 201103,
      features:
        'alias_templates alignas alignof attributes auto_type constexpr decltype decltype_incomplete_return_types ' +
        'default_function_template_args defaulted_functions defaulted_move_initializers delegating_constructors ' +
        'deleted_functions enum_forward_declarations explicit_conversions extended_friend_declarations ' +
        'extern_templates final func_identifier generalized_initializers inheriting_constructors inline_namespaces ' +
        'lambdas local_type_template_args long_long_type noexcept nonstatic_member_init nullptr override range_for ' +
        'raw_string_literals reference_qualified_functions right_angle_brackets rvalue_references sizeof_member ' +
        'static_assert strong_enums thread_local trailing_return_types unicode_literals uniform_initialization ' +
        'unrestricted_unions user_literals variadic_macros variadic_templates',
    },
    {
      level: '14',
      published: 201402,
      features:
        'aggregate_default_initializers attribute_deprecated binary_literals contextual_conversions decltype_auto ' +
        'digit_separators generic_lambdas lambda_init_captures relaxed_constexpr return_type_deduction ' +
        'variable_templates',
    },
    { level: '17', published: 201703 },
    { level: '20', published: 202002 },
    { level: '23', published: 202302 },
    { level: '26', published: Number.POSITIVE_INFINITY },
  ],
};

export function featuresOf(language: Bytes, standard: Standard): Bytes[] {
  const names = [`std_${standard.level}`, ...(standard.features?.split(' ') ?? [])];
  return names.map((name) => `${lower(language)}_${name}`);
}
