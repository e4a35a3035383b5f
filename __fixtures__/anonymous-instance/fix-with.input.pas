{ A with statement needs no variable. }
program Example;

uses
  SysUtils, Rig;

procedure Block;
begin
  with TRes.Create('item') do
  begin
    Tag := 1;
    Work;
  end;
end;

procedure OneStatement;
begin
  with TRes.Create('item') do
    Work;
end;

procedure BeforeAnElse;
begin
  if Flag(0) then
    with TWidget.Create(nil) do Work
  else
    Step('nothing');
end;

begin
  Run('Block', Block);
  Run('OneStatement', OneStatement);
  Run('BeforeAnElse', BeforeAnElse);
end.
