{ The new var section starts on a line of its own. }
unit Example;

interface

implementation

uses
  Classes;

procedure Touch;
var
  StringList: TStringList;
begin StringList := TStringList.Create; try StringList.SaveToFile('stamp'); finally StringList.Free; end; end;

procedure TouchLater;
begin
  TThread.Queue(nil, procedure
  var
    StringList: TStringList;
  begin StringList := TStringList.Create; try StringList.SaveToFile('stamp'); finally StringList.Free; end; end);
end;

end.
