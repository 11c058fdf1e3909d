-- Adding the text, settings, test and cell breakpoints of a buffer to a launch configuration.
local breakpoints = require('asciilaser.debug.breakpoints')
local program = require('asciilaser.program')

local M = {}

---@param config table
---@return string path Absolute. A relative `program` is taken from `cwd`, as the adapter takes it.
local function path_of(config)
  local function normalize(path)
    return vim.fs.normalize(path, { expand_env = false })
  end
  local name = config.program
  local path = normalize(vim.startswith(name, 'file:') and vim.uri_to_fname(name) or name)
  if type(config.cwd) == 'string' and config.cwd ~= '' and vim.fs.abspath(path) ~= path then
    path = vim.fs.joinpath(normalize(config.cwd), path)
  end
  return vim.fs.abspath(path)
end

---@param config table
---@return integer? buf Nothing if there is no such program, which the adapter will report.
local function buffer_of(config)
  if config.buffer or type(config.program) ~= 'string' then
    return config.buffer
  end
  local path = path_of(config)
  local is_unsaved = vim.fn.bufloaded(path) == 1 and vim.bo[vim.fn.bufadd(path)].modified
  if is_unsaved or vim.fn.filereadable(path) == 1 then
    return program.buffer_of(path)
  end
end

---@param config table
---@param has_line_breakpoints fun(buf: integer): boolean
---@return table
function M.complete(config, has_line_breakpoints)
  -- A restart hands back the last launch, whose text and breakpoints are out of date.
  config = config.asWritten or config
  local buf = buffer_of(config)
  if not buf then
    return config
  end
  local settings, filetype = program.settings(), vim.bo[buf].filetype
  local has_breakpoints = has_line_breakpoints(buf) or #breakpoints.request(buf).breakpoints > 0
  local defaults = {
    text = program.text(buf),
    language = require('asciilaser.languages')[filetype] and filetype or nil,
    dialect = settings.dialect,
    limits = next(settings.limits or {}) and settings.limits or nil,
    -- With nowhere to stop, a board would be over before it was seen.
    stopOnEntry = not has_breakpoints,
    stopAtEnd = true,
    reportsInput = true,
  }
  return vim.tbl_extend('force', defaults, config, {
    asWritten = config,
    buffer = buf,
    program = vim.api.nvim_buf_get_name(buf),
    -- Those of other buffers too, which may be the program's libraries.
    cellBreakpoints = vim.tbl_map(function(each)
      return (breakpoints.request(each))
    end, breakpoints.buffers()),
  })
end

---Give the selected test to a configuration that has no input of its own.
---@param config table A complete one.
---@param launch fun(config: table) Not called if the user cancels.
function M.add_input(config, launch)
  if not config.buffer or (not config.test and (config.args or config.stdin)) then
    return launch(config)
  end
  local function launch_with(input)
    local fed = vim.tbl_extend('force', config, input)
    fed.test, fed.hasTest = input.test, (input.test or input.stdin) ~= nil
    launch(fed)
  end
  vim.schedule(function() -- nvim-dap calls from a coroutine, and the choice may block.
    require('asciilaser.testing.run_input').choose(config.buffer, config.test, launch_with)
  end)
end

return M
