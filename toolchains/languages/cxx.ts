// C++.

import type { Language } from './language';
import { C_FAMILY_RULES, C_LINTERS, EMPTY_C_PROGRAM, NOT_COMPILED } from './rules';

export const CXX: Language = {
  name: 'CXX',
  kind: 'compiler',
  isDefault: true,
  compilerEnv: 'CXX',
  flagsEnv: 'CXXFLAGS',
  programs: ['c++', 'g++', 'clang++'],
  extension: 'cxx',
  driverName: 'c++',
  emptyProgram: EMPTY_C_PROGRAM,
  standards: [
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
  hasFeatures: true,
  hasLinkTimeOptimization: true,
  headers: { extension: 'hxx', guard: '__cplusplus', reads: ['C'] },
  unitySuffix: 'cxx.cxx',
  linters: C_LINTERS,
  facts: {
    CMAKE_CXX_SOURCE_FILE_EXTENSIONS: 'C;M;c++;cc;cpp;cxx;m;mm;mpp;CPP;ixx;cppm;ccm;cxxm;c++m',
    CMAKE_CXX_IGNORE_EXTENSIONS: `inl;h;hpp;HPP;H;${NOT_COMPILED}`,
    CMAKE_CXX_LINKER_PREFERENCE: '30',
    CMAKE_CXX_LINKER_PREFERENCE_PROPAGATES: '1',
  },
  defaults: () => C_FAMILY_RULES,
};
