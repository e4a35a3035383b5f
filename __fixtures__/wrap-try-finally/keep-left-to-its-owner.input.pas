{ The raise leaves the widget to its owner, who may still want it. }
program Example;

uses
  SysUtils, Rig;

procedure Refuse;
var
  Widget: TWidget;
begin
  Widget := TWidget.Create(MainOwner);
  Widget.Work;
  if Flag(0) then
    raise Exception.Create('refused');
  Widget.Free;
end;

begin
  Run('Refuse', Refuse);
end.
