{ The field points at an item that the holder owns. }
program Example;

uses SysUtils, Classes, Contnrs, Rig;

var G: TRes;
type TDoc = class
  Items: TObjectList; Current: TRes;
  constructor Create; destructor Destroy; override; procedure Open;
end;
constructor TDoc.Create; begin Items := TObjectList.Create(True); end;
destructor TDoc.Destroy; begin Items.Free; inherited; end;
procedure TDoc.Open; var R: TRes; begin R := TRes.Create('r'); Items.Add(R); Current := R; end;
procedure Go; var D: TDoc; begin D := TDoc.Create; D.Open; G := D.Current; end;
procedure Subject;
begin
  Go; G.Work;
end;

begin
  Run('Subject', Subject);
end.
