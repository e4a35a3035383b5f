{ A with statement needs no variable. }
program Example;

uses
  SysUtils, Rig;

procedure Block;
begin
  with TRes.Create('item') do
  try
    Tag := 1;
    Work;
  finally
    Free;
  end;
end;

procedure OneStatement;
begin
  with TRes.Create('item') do
    try
      Work;
    finally
      Free;
    end;
end;

procedure BeforeAnElse;
begin
  if Flag(0) then
    with TWidget.Create(nil) do
      try
        Work;
      finally
        Free;
      end
  else
    Step('nothing');
end;

begin
  Run('Block', Block);
  Run('OneStatement', OneStatement);
  Run('BeforeAnElse', BeforeAnElse);
end.
