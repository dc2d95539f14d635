"""Start the demo that is installed beside this interpreter, and use what a wheel could lack."""

import json
import re
import subprocess
import sys
import time
from pathlib import Path

import httpx

EARTHQUAKES = {
    "operator": {"latitude": 37.9, "longitude": 26.78, "magnitude": 7.0},
    "io_operator": {"latitude": 2.33, "longitude": 93.06, "magnitude": 8.6},
}


def use(url: str, accounts: dict[str, dict[str, str]]) -> None:
    with httpx.Client(base_url=url, trust_env=False, timeout=60) as client:
        for page in ("/", "/sign-in/", "/public/", "/api/docs/"):
            text = client.get(page).raise_for_status().text
            for asset in re.findall(r'"(/static/[^"]+)"', text):
                client.get(asset).raise_for_status()
        if "Se connecter" not in client.get("/sign-in/", headers={"Accept-Language": "fr"}).text:
            sys.exit("The installed demo has no French.")
        for role, place in EARTHQUAKES.items():
            client.headers["Authorization"] = f"Bearer {accounts[role]['token']}"
            earthquake = {"time": "2020-10-30T11:51Z", "depth_km": 20, **place}
            event = post(client, "events/", mode="exercise", earthquake=earthquake)
            draft = post(client, f"events/{event['id']}/bulletins/")
            issued = post(client, f"bulletins/{draft['id']}/issue/", confirm="exercise")
            print(f"{role} issued a bulletin of {len(issued['text'].splitlines())} lines")


def post(client: httpx.Client, route: str, **body: object) -> dict:
    return client.post(f"/api/v1/{route}", json=body).raise_for_status().json()


def main(folder: Path) -> None:
    command = [Path(sys.executable).with_name("twp-portal"), "demo", "--port=0"]
    ready, deadline = folder / "demo.json", time.monotonic() + 300
    with subprocess.Popen([*command, f"--data-dir={folder}"], stdout=subprocess.DEVNULL) as demo:
        try:
            while not ready.exists():
                if demo.poll() is not None or time.monotonic() > deadline:
                    sys.exit("The installed demo did not start.")
                time.sleep(0.2)
            use(**json.loads(ready.read_text()))
        finally:
            demo.terminate()


if __name__ == "__main__":
    main(Path(sys.argv[1]))
