"""The passport capabilities that the guard enforces."""

COMMANDS = "system.command.execute"
READ_FILES = "data.file.read"
WRITE_FILES = "data.file.write"
WEB = "web.fetch"
BROWSER = "web.browser"
AGENTS = "agent.session.create"
MCP_TOOLS = "mcp.tool.execute"

# Each with its title and what it lets an agent do.
CAPABILITIES = {
    COMMANDS: ("Run commands", "Shell commands, each judged by what it would do."),
    READ_FILES: ("Read files", "Read and search files, by tool or by command."),
    WRITE_FILES: ("Change files", "Create, edit and delete files, by tool or by command."),
    WEB: ("Use the web", "Fetch pages and search; also curl, wget and git remotes."),
    BROWSER: ("Drive a browser", "Open and operate pages with the browser tool."),
    AGENTS: ("Start agents", "Sub-agents, skills, workflows and scheduled prompts."),
    MCP_TOOLS: ("Call MCP tools", "Tools and resources of connected MCP servers."),
}
