{ A new item has another owner. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

procedure Go; var L: TObjectList; begin L := TObjectList.Create; L.Add(TWidget.Create(MainOwner)); end;
procedure Subject;
begin
  Go; TWidget(MainOwner.Components[0]).Work;
end;

begin
  Run('Subject', Subject);
end.
