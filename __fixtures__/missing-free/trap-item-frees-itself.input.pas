{ An item has freed itself already. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TOne = class(TRes) procedure Fire; end;
procedure TOne.Fire; begin Work; Free; end;
procedure Subject; var L: TObjectList; begin L := TObjectList.Create; L.Add(TOne.Create('a')); TOne(L[0]).Fire; end;

begin
  Run('Subject', Subject);
end.
