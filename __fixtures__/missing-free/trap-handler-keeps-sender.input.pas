{ An event handler keeps its sender. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

type TH = class class procedure Changed(Sender: TObject); end;
class procedure TH.Changed(Sender: TObject); begin if Shelf.IndexOf(Sender) < 0 then Shelf.Add(Sender); end;
procedure Subject; var L: TStringList; begin L := TStringList.Create; L.OnChange := TH.Changed; L.Add('x'); end;

begin
  Run('Subject', Subject);
end.
