"""Scripted models on loopback, one for each API that a client speaks. Each plays one call a turn."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

PROMPT = "run-the-scripted-calls"


class Handler(BaseHTTPRequestHandler):
    def log_message(self, *_):
        pass

    def do_POST(self):
        body = json.loads(self.rfile.read(int(self.headers["Content-Length"])))
        self.server.requests.append(body)
        answer = self.server.answer(self.path, body)
        if isinstance(answer, list):
            kind = "text/event-stream"
            text = "".join(
                (f"event: {event['type']}\n" if "type" in event else "") + f"data: {json.dumps(event)}\n\n"
                for event in answer
            )
        else:
            kind, text = "application/json", json.dumps(answer)
        self.send_response(200)
        self.send_header("Content-Type", kind)
        self.send_header("Content-Length", str(len(text)))
        self.end_headers()
        self.wfile.write(text.encode())


class Model(ThreadingHTTPServer):
    """A call is {name, input}. Its `subcalls` go to the sub-agent it starts; its `before` to `prepare`."""

    def __init__(self, calls, prepare):
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.prepare, self.requests, self.calls, self.queues = prepare, [], [], {}
        self.enqueue(PROMPT, calls)
        threading.Thread(target=self.serve_forever, daemon=True).start()

    def enqueue(self, prompt, calls):
        self.queues[prompt] = list(calls)
        for call in calls:
            call["id"] = f"toolu_{len(self.calls):04d}"
            self.calls.append(call)
            if "subcalls" in call:
                self.enqueue(call["input"]["prompt"], call["subcalls"])

    def next_call(self, opening, offered_tools):
        for prompt, queue in self.queues.items():
            if queue and offered_tools and prompt in json.dumps(opening):
                self.prepare(queue[0].get("before", []))
                return queue.pop(0)
        return None

    def results(self):
        """What the model was told of each call, or None if it never heard back."""
        seen = {call_id: result for body in self.requests for call_id, result in self.results_in(body)}
        found = (seen.get(call["id"]) for call in self.calls)
        return [
            result if result is None or isinstance(result, str) else json.dumps(result) for result in found
        ]


class Anthropic(Model):
    def answer(self, path, body):
        if not path.partition("?")[0].endswith("/v1/messages"):
            return {"input_tokens": 1}
        call = self.next_call(body["messages"][0], body.get("tools"))
        if call:
            block = {"type": "tool_use", "id": call["id"], "name": call["name"], "input": call["input"]}
            start = block | {"input": {}}
            delta = {"type": "input_json_delta", "partial_json": json.dumps(call["input"])}
        else:
            block, start = {"type": "text", "text": "done"}, {"type": "text", "text": ""}
            delta = {"type": "text_delta", "text": "done"}
        stop, usage = "tool_use" if call else "end_turn", {"input_tokens": 1, "output_tokens": 1}
        message = {"id": f"msg_{len(self.requests)}", "type": "message", "role": "assistant", "usage": usage}
        message["model"] = body["model"]
        if not body.get("stream"):
            return message | {"content": [block], "stop_reason": stop}
        return [
            {"type": "message_start", "message": message | {"content": [], "stop_reason": None}},
            {"type": "content_block_start", "index": 0, "content_block": start},
            {"type": "content_block_delta", "index": 0, "delta": delta},
            {"type": "content_block_stop", "index": 0},
            {"type": "message_delta", "delta": {"stop_reason": stop}, "usage": usage},
            {"type": "message_stop"},
        ]

    def results_in(self, body):
        for message in body.get("messages", []):
            for part in message["content"] if isinstance(message["content"], list) else ():
                if part["type"] == "tool_result":
                    yield part["tool_use_id"], part.get("content", "")


class OpenAI(Model):
    def answer(self, path, body):
        call = self.next_call(body["input"], True)
        if call is None:
            item = {
                "type": "message",
                "role": "assistant",
                "content": [{"type": "output_text", "text": "done"}],
            }
        elif isinstance(call["input"], str):
            item = {"type": "custom_tool_call", "input": call["input"]}
        else:
            item = {"type": "function_call", "arguments": json.dumps(call["input"])}
        item |= {"name": call["name"], "call_id": call["id"]} if call else {}
        response = {"id": f"resp_{len(self.requests)}"}
        usage = {"input_tokens": 1, "output_tokens": 1, "total_tokens": 2}
        return [
            {"type": "response.created", "response": response},
            {"type": "response.output_item.done", "item": item},
            {"type": "response.completed", "response": response | {"usage": usage}},
        ]

    def results_in(self, body):
        return [(item["call_id"], item["output"]) for item in body["input"] if "output" in item]


class Google(Model):
    def answer(self, path, body):
        if "countTokens" in path:
            return {"totalTokens": 1}
        call = self.next_call(body["contents"], body.get("tools"))
        part = {"text": "done"}
        if call:
            part = {"functionCall": {"id": call["id"], "name": call["name"], "args": call["input"]}}
        reply = {"candidates": [{"content": {"role": "model", "parts": [part]}, "finishReason": "STOP"}]}
        return [reply] if "stream" in path else reply

    def results_in(self, body):
        for content in body.get("contents", []):
            for result in filter(None, (part.get("functionResponse") for part in content["parts"])):
                yield result["id"][-len("toolu_0000") :], result["response"]
