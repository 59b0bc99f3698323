// A source RPM. Rebuilding it configures, builds and packs the project.

import type { Bytes } from '../../base/bytes';
import { quoteForShell } from '../../base/shell';
import { packArchive } from '../../host/archive';
import type { Part } from '../components';
import { treeOf } from '../entries';
import type { Job } from '../job';
import { rpmbuild } from './rpmbuild';
import { behaviourValues, IDENTITY, identityValues } from './spec';

const TEMPLATE = `%global debug_package %{nil}

${IDENTITY}@TMP_RPM_EPOCH@
@TMP_RPM_URL@
@TMP_RPM_BUILDREQUIRES@
Source0: @SOURCE_ARCHIVE@
@CPACK_RPM_SPEC_MORE_DEFINE@

%description
@CPACK_RPM_PACKAGE_DESCRIPTION@

%prep
%setup -q -c

%build
if command -v tscpack >/dev/null; then configure=tsmake pack=tscpack; else configure=cmake pack=cpack; fi
$configure -S @SOURCE_FOLDER@ -B .build -DCPACK_PACKAGING_INSTALL_PREFIX=@SOURCE_PREFIX@ @CPACK_RPM_SOURCE_PKG_BUILD_PARAMS@
$configure --build .build --parallel "\${RPM_BUILD_NCPUS:-1}"
$pack -G RPM --config .build/CPackConfig.cmake -B .packages

%install
mkdir -p "%{_rpmdir}"
cp .packages/*.rpm "%{_rpmdir}"

%changelog
@CPACK_RPM_SPEC_CHANGELOG@
`;

export function packSources(job: Job, part: Part): Bytes[] {
  const values = { ...identityValues(job, part), ...behaviourValues(job, part, '') };
  const archive = `${values.CPACK_RPM_PACKAGE_NAME}-${values.CPACK_RPM_PACKAGE_VERSION}.tar.gz`;
  const folder = job.text('PACKAGE_FILE_NAME');
  const file = job.draft(`SOURCES/${archive}`);
  job.files.makeDirectory(`${job.top}/SOURCES`);
  packArchive(job.host, {
    file,
    entries: treeOf(job, job.stage, `${folder}/`),
    format: 'paxr',
    compression: 'gzip',
    level: 0,
  });
  const needed = job.list('RPM_BUILDREQUIRES').join(', ');
  return rpmbuild(job, {
    template: TEMPLATE,
    fileName: '',
    values: {
      ...values,
      TMP_RPM_BUILDREQUIRES: needed && `BuildRequires: ${needed}`,
      SOURCE_ARCHIVE: archive,
      SOURCE_FOLDER: quoteForShell(folder),
      SOURCE_PREFIX: quoteForShell(job.text('RPM_SOURCE_PKG_PACKAGING_INSTALL_PREFIX') || '/'),
    },
  });
}
