import { describe, expect, it } from 'vitest';
import { startVsp } from '@/tests/vendors/support/consoles';
import { runPython } from './python';

const script = (endpoints: object) => `
import json
from cinder import exception, objects
objects.register_all()
from cinder.volume import configuration
from cinder.volume.drivers.hitachi import hbsd_rest, hbsd_rest_api

lab = json.loads(${JSON.stringify(JSON.stringify(endpoints))})
conf = configuration.Configuration(hbsd_rest.REST_VOLUME_OPTS, config_group="lab")
client = hbsd_rest_api.RestApiClient(conf, lab["host"], lab["httpsPort"], "900000040001", lab["username"], lab["password"], "HBSD")
seen = {"login": client.login()}
number = client.add_ldev({"parityGroupId": "1-1", "byteFormatCapacity": "20G"})
client.modify_ldev(number, {"label": "volume-1"})
seen["made"] = {key: client.get_ldev(number)[key] for key in ["ldevId", "label", "blockCapacity", "status"]}
seen["listed"] = [ldev["label"] for ldev in client.get_ldevs({"ldevOption": "defined"})]
try:
    client.add_ldev({"parityGroupId": "1-1", "byteFormatCapacity": "1G", "ldevId": number})
except exception.VolumeDriverException as error:
    seen["twice"] = error.kwargs["errobj"]["errorCode"]

# It logs in again by itself once its session has gone.
client._request("DELETE", "%s/sessions/%s" % (client.object_url, client.get_my_session().id))
client.delete_ldev(number, interval=0)
seen["deleted"] = client.get_ldev(number)["emulationType"]
print(json.dumps(seen))
`;

describe("Cinder's Hitachi REST client", () => {
  it('logs in, and creates, names, lists and deletes an LDEV', async () => {
    const { backend, lab } = await startVsp({}, { withPorts: true });
    expect(await runPython(script((await backend.post(`${lab.path}/endpoints`)).body))).toEqual({
      login: true,
      made: { ldevId: 2, label: 'volume-1', blockCapacity: 41_943_040, status: 'NML' },
      listed: ['flash01', 'disk01', 'volume-1'],
      twice: { SSB1: '2E22', SSB2: '0001' },
      deleted: 'NOT DEFINED',
    });
  });
});
