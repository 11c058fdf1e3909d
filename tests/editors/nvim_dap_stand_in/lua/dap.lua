-- A stand-in for nvim-dap: as much of its manual (`:help dap.txt`) as the plugin and its tests use.
--
-- The plugin also relies on `dap.breakpoints.get`, and on a session's `config`, `capabilities` and
-- `on_close`, which the manual leaves out. The same tests run against the real one to check those.
local Session = require('dap.session')

local function by_message()
  return vim.defaulttable(function()
    return {}
  end)
end

local dap = {
  adapters = {},
  configurations = {},
  listeners = { before = by_message(), after = by_message() },
  providers = { configs = {} },
  repl = require('dap.repl'),
  toggle_breakpoint = require('dap.breakpoints').toggle,
}

local focused

function dap.providers.configs.global(buf)
  return dap.configurations[vim.bo[buf].filetype] or {}
end

function dap.session()
  return focused and not focused.is_closed and focused or nil
end

local function expanded(value)
  if type(value) == 'table' then
    return vim.tbl_map(expanded, value)
  elseif type(value) ~= 'string' then
    return value
  end
  local variables = { file = vim.fn.expand('%:p'), workspaceFolder = vim.fn.getcwd() }
  return (value:gsub('%${(%w+)}', variables))
end

function dap.run(config)
  if dap.session() and focused.config.name == config.name then
    return dap.restart(config)
  end
  config = expanded(config)
  dap.adapters[config.type](function(adapter)
    adapter.enrich_config(config, function(enriched)
      focused = Session.start(adapter, enriched)
    end)
  end, config)
end

function dap.restart(config)
  config = config or focused.config
  if focused.capabilities.supportsRestartRequest then
    return focused:request('restart', { arguments = expanded(config) })
  end
  focused.on_close.restart = vim.schedule_wrap(function()
    dap.run(config)
  end)
  dap.terminate()
end

for name, command in pairs({
  pause = 'pause',
  reverse_continue = 'reverseContinue',
  step_back = 'stepBack',
  step_into = 'stepIn',
  step_over = 'next',
  terminate = 'terminate',
}) do
  dap[name] = function()
    focused:request(command, { threadId = 1 })
  end
end

function dap.continue()
  if dap.session() then
    return focused:request('continue', { threadId = 1 })
  end
  local configs = {}
  for _, provide in pairs(dap.providers.configs) do
    vim.list_extend(configs, provide(vim.api.nvim_get_current_buf()))
  end
  assert(#configs == 1, 'the user would have to choose a configuration')
  dap.run(configs[1])
end

return dap
